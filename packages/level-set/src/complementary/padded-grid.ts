import {
  type Argument,
  type Device,
  type DeviceArray,
  type KernelArray,
  Owner,
  type Precision,
  portable,
  type Resource,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { rangeOf, type Sites, siteAt, sitesOf } from "../sites.ts";

/** What holds on all faces of the box. */
export type FlowBoundary = "neumann" | "fixed" | "periodic" | "distance" | "extrapolated";

/**
 * A ghost is `near` times the site that it faces, plus `next` times the one behind that. The
 * curvature w has the same form, without a second term.
 */
const rules = {
  neumann: { near: 1, next: 0, curvature: 1 },
  fixed: { near: -1, next: 0, curvature: -1 },
  periodic: { near: 1, next: 0, curvature: 1 },
  distance: { near: 1, next: 0, curvature: 1 },
  extrapolated: { near: 2, next: -1, curvature: 1 },
} satisfies Record<FlowBoundary, unknown>;

export const boundaryNames = Object.keys(rules);

/**
 * The index in a padded array of the site at an offset from (i, j, k). The offset along x is added
 * last, so that the loads from one row share their address.
 */
export const paddedAt = (index: readonly number[], offset: readonly number[], { shape }: Sites) => {
  let row = 0;
  for (let axis = shape.length - 1; axis > 0; axis--) {
    row = (row + index[axis] + (offset[axis] + 1)) * (shape[axis - 1] + 2);
  }
  return row + index[0] + (offset[0] + 1);
};

interface Transfer {
  readonly sites: Sites;
  readonly padded: KernelArray;
  readonly plain: KernelArray;
  readonly isInward: boolean;
}

const transfer = portable({ paddedAt, siteAt }, ({ paddedAt, siteAt }) => {
  return (i: number, j: number, k: number, { sites, padded, plain, isInward }: Transfer): void => {
    const [at, site] = [paddedAt([i, j, k], [0, 0, 0], sites), siteAt(i, j, k, sites)];
    if (isInward) padded[at] = plain[site];
    else plain[site] = padded[at];
  };
});

interface Ghosts {
  readonly values: KernelArray;
  /** Each ghost, and the two sites that it is made from. */
  readonly links: readonly KernelArray[];
  readonly near: number;
  readonly next: number;
  readonly offsets: KernelArray | undefined;
}

const fillGhost = (ghost: number, { values, links, near, next, offsets }: Ghosts): void => {
  const value = near * values[links[1][ghost]] + next * values[links[2][ghost]];
  values[links[0][ghost]] = offsets ? value + offsets[ghost] : value;
};

/** A grid with one layer of ghost sites around it, corners too, which carry its boundary. */
export class PaddedGrid implements Resource {
  readonly device: Device;
  readonly grid: Grid;
  readonly precision: Precision;
  readonly size: number;
  readonly sites: Argument<Sites>;
  readonly range: [number, number, number];
  readonly #rule: (typeof rules)[FlowBoundary];
  readonly #links: readonly DeviceArray[];
  readonly #offsets: DeviceArray;
  readonly #owner = new Owner();

  /** `held` gives the value at a point of a fixed boundary. */
  constructor(
    device: Device,
    grid: Grid,
    setUp: { precision: Precision; boundaries: FlowBoundary; held: (point: number[]) => number },
  ) {
    const { precision, boundaries, held } = setUp;
    this.device = device;
    this.grid = grid;
    this.precision = precision;
    this.size = grid.shape.reduce((product, sites) => product * (sites + 2), 1);
    this.sites = sitesOf(grid, false);
    this.range = rangeOf(grid);
    this.#rule = rules[boundaries];
    const { links, offsets } = listGhosts(grid, this.size, boundaries, held);
    this.#links = links.map((list) => this.#owner.own(device.upload("i32", list)));
    this.#offsets = this.#owner.own(device.upload(precision, offsets));
  }

  /** A padded array of zeros, which this grid owns. */
  allocate(): DeviceArray {
    return this.#owner.own(this.device.allocate(this.precision, this.size));
  }

  /** Sets the ghosts of the unknown, of a change to it, or of its curvature. */
  fillGhosts(values: DeviceArray, of: "unknown" | "change" | "curvature"): void {
    const { near, next } =
      of === "curvature" ? { near: this.#rule.curvature, next: 0 } : this.#rule;
    const offsets = of === "unknown" ? this.#offsets : undefined;
    const args = { values, links: this.#links, near, next, offsets };
    this.device.parallelFor(this.#offsets.length, fillGhost, args);
  }

  pad(padded: DeviceArray, plain: DeviceArray): void {
    const args = { sites: this.sites, padded, plain, isInward: true };
    this.device.parallelFor(this.range, transfer, args);
  }

  unpad(plain: DeviceArray, padded: DeviceArray): void {
    const args = { sites: this.sites, padded, plain, isInward: false };
    this.device.parallelFor(this.range, transfer, args);
  }

  dispose(): void {
    this.#owner.dispose();
  }
}

/** A ghost at an edge or a corner faces inwards along the diagonal. */
function listGhosts(
  grid: Grid,
  size: number,
  boundaries: FlowBoundary,
  held: (point: number[]) => number,
): { links: number[][]; offsets: number[] } {
  const { shape, spacing } = grid;
  const sites = { shape, spacing, axisymmetric: false, periodic: [] };
  const links: number[][] = [[], [], []];
  const offsets: number[] = [];
  for (let ghost = 0; ghost < size; ghost++) {
    let rest = ghost;
    const index = shape.map((count) => {
      const place = rest % (count + 2);
      rest = (rest - place) / (count + 2);
      return place - 1;
    });
    const inward = index.map((place, axis) => (place < 0 ? 1 : place < shape[axis] ? 0 : -1));
    if (inward.every((way) => way === 0)) continue;
    const near = boundaries === "periodic" ? inward.map((way, axis) => way * shape[axis]) : inward;
    const next = inward.map((way) => 2 * way);
    links[0].push(ghost);
    links[1].push(paddedAt(index, near, sites));
    links[2].push(paddedAt(index, next, sites));
    const point = index.map((place, axis) => grid.coordinate(axis, place + inward[axis] / 2));
    if (boundaries === "fixed") offsets.push(2 * held(point));
    else offsets.push(boundaries === "distance" ? spacing * Math.hypot(...inward) : 0);
  }
  return { links, offsets };
}
