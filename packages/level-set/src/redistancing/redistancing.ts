import { copy } from "@tenel/containers";
import {
  type Device,
  type DeviceArray,
  int,
  Owner,
  type Precision,
  type Resource,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { seedCrossings } from "../nearest-crossing.ts";
import { rangeOf, sitesOf } from "../sites.ts";
import { endSweeps, startSweeps, sweepFront } from "./fast-sweeping.ts";
import { advanceSite, restoreVolume, weighSite } from "./pseudo-time.ts";

const methods = ["fast-sweeping", "regularized", "upwind", "godunov", "volume-preserving"];

export interface RedistancingOptions {
  /** `fast-sweeping` by default. The others step ∂u/∂t = sign(u₀) (1 − |∇u|). */
  readonly method?: "fast-sweeping" | "regularized" | "upwind" | "godunov" | "volume-preserving";
  /** How far from the zero level those others carry the distance, in m. 8 cells by default. */
  readonly reach?: number;
  /** Of the level. By default f64, if the device has it. */
  readonly precision?: Precision;
}

/** Turns a level function on a 2D or 3D grid into the distance to its zero, to first order. */
export class Redistancing implements Resource {
  readonly #grid: Grid;
  readonly #method: string;
  readonly #reach: number;
  readonly #work: readonly DeviceArray[];
  readonly #owner = new Owner();

  constructor(device: Device, grid: Grid, options: RedistancingOptions = {}) {
    const { method = "fast-sweeping", reach = 8 * grid.spacing } = options;
    const precision = options.precision ?? device.choosePrecision("f64");
    if (!methods.includes(method)) {
      throw new RangeError(`the redistancing method is "${method}"; use ${methods.join(", ")}`);
    }
    if (!(reach > 0 && Number.isFinite(reach))) {
      throw new RangeError(`the reach of redistancing must be a positive length, not ${reach}`);
    }
    if (grid.dimension < 2 || grid.shape.some((sites) => sites < 3)) {
      throw new RangeError(
        "redistancing needs a 2D or 3D grid with 3 or more sites along each axis, " +
          `not ${grid.shape.join(" × ")}`,
      );
    }
    this.#grid = grid;
    this.#method = method;
    this.#reach = reach;
    this.#work = Array.from({ length: 5 }, () =>
      this.#owner.own(device.allocate(precision, grid.size)),
    );
  }

  /** Works in place, on one value for each site. */
  apply(level: DeviceArray): void {
    const [{ length, type }] = this.#work;
    if (level.length !== length || level.type !== type) {
      throw new RangeError(
        `the level is ${level.length} × ${level.type}, but this grid needs ${length} × ${type}`,
      );
    }
    if (this.#method === "fast-sweeping") this.#sweep(level);
    else this.#relax(level);
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #sweep(level: DeviceArray): void {
    const { device } = level;
    const { shape, dimension, size, spacing } = this.#grid;
    const [sites, range] = [sitesOf(this.#grid, false), rangeOf(this.#grid)];
    const [distance, isFree, ...rest] = this.#work;
    const offsets = rest.slice(0, dimension);
    device.parallelFor(range, seedCrossings, { sites, level, offsets });
    device.parallelFor(size, startSweeps, { level, spacing, offsets, distance, isFree });
    const fronts = shape.reduce((sum, count) => sum + count - 1, 1);
    for (let order = 0; order < 2 ** dimension; order++) {
      const isReversed = shape.map((_, axis) => int((order >> axis) & 1));
      for (let front = 0; front < fronts; front++) {
        const args = { sites, distance, isFree, isReversed, front: int(front) };
        device.parallelFor([range[1], range[2]], sweepFront, args, { vectorize: false });
      }
    }
    device.parallelFor(size, endSweeps, { level, distance, spacing });
  }

  #relax(level: DeviceArray): void {
    const { device } = level;
    const [grid, method, range] = [this.#grid, this.#method, rangeOf(this.#grid)];
    const [start, spare, sign, delta, slope] = this.#work;
    const step = 1 / (2 * grid.dimension);
    const common = { sites: sitesOf(grid, false), method, start, sign, delta, slope, step };
    const forth = { ...common, source: level, target: spare };
    const back = { ...common, source: spare, target: level };
    copy(start, level);
    device.parallelFor(range, weighSite, forth);
    for (let cells = 0; cells < this.#reach / grid.spacing; cells += step) {
      device.parallelFor(range, advanceSite, forth);
      if (method === "volume-preserving") device.parallelFor(range, restoreVolume, back);
      else copy(level, spare);
    }
  }
}
