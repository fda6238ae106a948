import {
  type Argument,
  type Device,
  int,
  type KernelArray,
  type Owner,
  type Precision,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { type Boundary, perAxis } from "../boundary.ts";

/** For all sides, for each axis, or for the low and the high side of an axis. */
export type Boundaries = Boundary | readonly (Boundary | readonly [Boundary, Boundary])[];

/** One grid of a hierarchy, as kernels see it. */
export interface Geometry {
  /** The low and the high side of each axis that the grid has. */
  sides: Boundary[][];
  /** Always three extents. */
  shape: number[];
  /** For each axis in turn, the three sections of `axisTable`. */
  table: KernelArray;
}

export interface Level {
  readonly shape: readonly [number, number, number];
  readonly size: number;
  readonly geometry: Argument<Geometry>;
}

export function sidesOf(boundaries: Boundaries, dimension: number): Boundary[][] {
  return perAxis(boundaries, dimension).map((entry, axis) => {
    const pair = typeof entry === "string" ? [entry, entry] : [...entry];
    if (pair.length === 2 && (pair[0] === "periodic") === (pair[1] === "periodic")) return pair;
    throw new RangeError(
      `the boundaries along ${"xyz"[axis]} are ${JSON.stringify(entry)}; give a low and a high ` +
        "side, of which both or neither are periodic",
    );
  });
}

/**
 * The grid and ever coarser ones, down to one cell or to the given spacing. Cells join in pairs
 * along every axis. An odd one out stays narrower than the rest, so any shape can be coarsened.
 */
export function buildLevels(
  device: Device,
  owner: Owner,
  grid: Grid,
  options: { sides: Boundary[][]; precision: Precision; coarsestSpacing?: number },
): Level[] {
  const { sides, precision, coarsestSpacing = Infinity } = options;
  const levels: Level[] = [];
  for (let joined = 1; ; joined *= 2) {
    const [nx, ny = 1, nz = 1] = grid.shape.map((sites) => Math.ceil(sites / joined));
    const values = grid.shape.flatMap((sites, axis) =>
      axisTable(sites, joined, grid.spacing, sides[axis]),
    );
    const table = owner.own(device.upload(precision, values));
    const [shape, size] = [[nx, ny, nz] as const, nx * ny * nz];
    levels.push({ shape, size, geometry: { sides, shape: shape.map(int), table } });
    if (size === 1 || joined * grid.spacing >= coarsestSpacing) return levels;
  }
}

/**
 * For each cell: the finite-volume weights of its low and its high face, 1 / (width · distance),
 * and the share of its width that its first child has.
 */
function axisTable(sites: number, joined: number, spacing: number, sides: Boundary[]): number[] {
  const count = Math.ceil(sites / joined);
  const widths = Array.from({ length: count }, (_, i) => Math.min(joined, sites - i * joined));
  const weights = [-1, 1].flatMap((step, side) =>
    widths.map((width, i) => {
      const isOuter = i + step < 0 || i + step >= count;
      if (isOuter && sides[side] === "dirichlet") return 2 / (width * spacing) ** 2;
      if (isOuter && (sides[side] === "neumann" || count === 1)) return 0;
      return 2 / (width * (width + widths[(i + step + count) % count]) * spacing ** 2);
    }),
  );
  return [...weights, ...widths.map((width) => Math.min(1, joined / 2 / width))];
}
