import { copy, Reduction } from "@tenel/containers";
import {
  type Argument,
  type Device,
  type DeviceArray,
  int,
  Owner,
  type Precision,
  portable,
  type Resource,
  requireOneRank,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { projectOnSurface } from "./closest-point.ts";
import { seedCrossings, spreadCrossings } from "./nearest-crossing.ts";
import { type KernelLevelSet, rangeOf, sitesOf } from "./sites.ts";
import { areaAt, volumeAt } from "./surface-weights.ts";

export interface LevelSetOptions {
  /** Negative inside and positive outside. It need be no distance, and runs on the host. */
  readonly level: (x: number, y: number, z: number) => number;
  /** On a 2D grid that starts at x = 0: x is the distance from an axis, and y runs along it. */
  readonly axisymmetric?: boolean;
  /** How far from the surface the distance is known, in m. At least 5 cells, the default. */
  readonly band?: number;
  /** By default f64, if the device has it. */
  readonly precision?: Precision;
  /** @internal For each axis, whether it wraps around. The level must then repeat along it. */
  readonly periodic?: readonly boolean[];
}

/** For a plane curve, `area` is its length and `volume` the area within. */
export interface SurfaceMeasures {
  readonly area: number;
  readonly volume: number;
  /** ∫h dA, with h = k₁ + k₂. */
  readonly curvatureIntegral: number;
  /** ∫h² dA. */
  readonly squaredCurvatureIntegral: number;
  /** The largest principal curvature in magnitude, in 1/m. */
  readonly largestCurvature: number;
}

/** The quintic's stencil, in 3D, gives next to no weight to sites further away than this. */
const leastBand = 5;

const measureSite = portable({ areaAt, volumeAt }, ({ areaAt, volumeAt }) => {
  return (site: number, set: KernelLevelSet): number[] => {
    const area = areaAt(site, set);
    const h = set.curvature[site];
    const spread = Math.sqrt(Math.max(0, h * h - 4 * set.gaussianCurvature[site]));
    const isNear = Math.abs(set.distance[site]) < set.spacing;
    const largest = isNear ? (Math.abs(h) + spread) / 2 : 0;
    return [area, volumeAt(site, set), area * h, area * h * h, largest];
  };
});

/**
 * A curve or a surface, held as its signed distance on a grid. Every side of the box is a mirror,
 * so a surface either meets a side at a right angle or keeps three cells away from it.
 */
export class LevelSet implements Resource {
  readonly grid: Grid;
  readonly axisymmetric: boolean;
  /** In m. */
  readonly band: number;
  /** Negative inside, in m, and ±`band` beyond the band. After changing it, call `redistance`. */
  readonly distance: DeviceArray<Precision>;
  /** h = k₁ + k₂ at each site's closest point: 2/R on a sphere, and 0 beyond the band. */
  readonly curvature: DeviceArray<Precision>;
  /** K = k₁ k₂, likewise. */
  readonly gaussianCurvature: DeviceArray<Precision>;
  /** From each site of the band to its closest point, in cells, for each axis. */
  readonly offsets: readonly DeviceArray<Precision>[];
  readonly #sites: ReturnType<typeof sitesOf>;
  readonly #spareOffsets: readonly DeviceArray<Precision>[];
  readonly #level: DeviceArray;
  readonly #sums: Reduction<readonly ["sum", "sum", "sum", "sum", "max"]>;
  readonly #owner = new Owner();

  constructor(device: Device, grid: Grid, options: LevelSetOptions) {
    requireOneRank(device, "a level set");
    const { axisymmetric = false, band = leastBand * grid.spacing } = options;
    requireSetUp(grid, axisymmetric, band);
    const values = sample(grid, options.level);
    const precision = options.precision ?? device.choosePrecision("f64");
    const allocate = (): DeviceArray<Precision> =>
      this.#owner.own(device.allocate(precision, grid.size));
    this.grid = grid;
    this.axisymmetric = axisymmetric;
    this.band = band;
    this.#sites = sitesOf(grid, axisymmetric, options.periodic);
    this.distance = allocate();
    this.curvature = allocate();
    this.gaussianCurvature = allocate();
    this.#level = allocate();
    this.offsets = grid.shape.map(allocate);
    this.#spareOffsets = grid.shape.map(allocate);
    this.#sums = this.#owner.own(
      new Reduction(device, precision, ["sum", "sum", "sum", "sum", "max"]),
    );
    this.distance.write(values);
    this.redistance();
  }

  /** Makes `distance` the distance to its own zero level, and updates the curvatures. */
  redistance(): void {
    const { grid } = this;
    const { device } = this.distance;
    const [range, sites, level] = [rangeOf(grid), this.#sites, this.#level];
    const reach = int(Math.min(Math.round(this.band / grid.spacing), Math.max(...grid.shape)));
    let [source, target] = [this.offsets, this.#spareOffsets];
    copy(level, this.distance);
    device.parallelFor(range, seedCrossings, { sites, level, offsets: source });
    for (let axis = 0; axis < grid.dimension; axis++) {
      const axesDone = Array<boolean>(axis).fill(true);
      device.parallelFor(range, spreadCrossings, { sites, axesDone, reach, source, target });
      [source, target] = [target, source];
    }
    const args = { set: this, level, guesses: source, maxIterations: int(8) };
    device.parallelFor(range, projectOnSurface, args);
  }

  /** Integrals over the surface, as of the latest `redistance`. */
  async measure(): Promise<SurfaceMeasures> {
    const [area, volume, curvatureIntegral, squaredCurvatureIntegral, largestCurvature] =
      await this.#sums.read(this.grid.size, measureSite, this);
    return { area, volume, curvatureIntegral, squaredCurvatureIntegral, largestCurvature };
  }

  toKernel(): Argument<KernelLevelSet> {
    const { band, distance, curvature, gaussianCurvature } = this;
    return { ...this.#sites, band, distance, curvature, gaussianCurvature, offsets: this.offsets };
  }

  dispose(): void {
    this.#owner.dispose();
  }
}

function requireSetUp(grid: Grid, axisymmetric: boolean, band: number): void {
  if (grid.dimension < 2 || grid.shape.some((sites) => sites < 3)) {
    throw new RangeError(
      "a level set needs a 2D or 3D grid with 3 or more sites along each axis, " +
        `not ${grid.shape.join(" × ")}`,
    );
  }
  if (axisymmetric && (grid.dimension !== 2 || grid.min[0] !== 0)) {
    throw new RangeError("axial symmetry needs a 2D grid whose min is [0, z]: x is the radius");
  }
  const least = leastBand * grid.spacing;
  if (!(band >= least * (1 - 1e-9) && Number.isFinite(band))) {
    throw new RangeError(
      `a level set's band must be a length of at least ${leastBand} cells (${least} m), not ${band}`,
    );
  }
}

function sample(grid: Grid, level: LevelSetOptions["level"]): Float64Array {
  const values = new Float64Array(grid.size);
  let inside = 0;
  for (let site = 0; site < grid.size; site++) {
    const [x, y, z = 0] = grid.position(site);
    values[site] = level(x, y, z);
    if (!Number.isFinite(values[site])) {
      const place = grid.position(site).join(", ");
      throw new RangeError(`the level is ${values[site]} at [${place}]; it must be finite`);
    }
    if (values[site] < 0) inside++;
  }
  if (inside > 0 && inside < grid.size) return values;
  throw new RangeError(
    "the level has one sign at all sites, so the grid sees no surface; make it negative inside, " +
      "put the surface in the box, or use a smaller spacing",
  );
}
