import { Scan } from "@tenel/containers";
import { type DeviceArray, Owner, type Resource } from "@tenel/device";
import {
  assembleRow,
  clearRow,
  extendSolution,
  loadSolution,
  loadSource,
  markBand,
} from "./band-kernels.ts";
import { BandSystem } from "./band-system.ts";
import type { LevelSet } from "./level-set.ts";
import { rangeOf } from "./sites.ts";

/** Systems come in sizes this far apart, so that a moving surface seldom needs a new one. */
const sizeRatio = 1.1;

/**
 * Diffusion along a level set's surface: δ(d) ∂u/∂t = div(δ(d) ∇u), on the sites where δ(d) > 0.
 * No heat leaves that band, so the kinks of d and the sides of the box have no say.
 */
export class SurfaceHeat implements Resource {
  readonly #set: LevelSet;
  /** For each site the number of band sites before it, and then their total. */
  readonly #rows: DeviceArray;
  readonly #scan: Scan;
  readonly #owner = new Owner();
  #system: BandSystem | undefined;

  constructor(set: LevelSet) {
    const { device } = set.distance;
    this.#set = set;
    this.#rows = this.#owner.own(device.allocate("i32", set.grid.size + 1));
    this.#scan = this.#owner.own(new Scan(device, "i32"));
  }

  /** Follows the surface to where it is now. */
  async follow(): Promise<void> {
    const [set, rows] = [this.#set, this.#rows];
    const { device } = rows;
    device.parallelFor(set.grid.size, markBand, { set, rows });
    this.#scan.exclusive(rows, rows);
    const [count] = await rows.view(set.grid.size).read();
    const size = Math.ceil(sizeRatio ** Math.ceil(Math.log(count + 2) / Math.log(sizeRatio)));
    if (this.#system?.load.length !== size) {
      this.#system?.dispose();
      this.#system = new BandSystem(set, size);
    }
    const { band } = this.#system;
    device.parallelFor(size, clearRow, band);
    device.parallelFor(rangeOf(set.grid), assembleRow, { set, rows, band });
  }

  /**
   * Takes one implicit Euler step of each duration, in m², from `field` + Δs `potential`, and
   * leaves the result in `field`. All three are constant along the normals.
   */
  async diffuse(field: DeviceArray, durations: number[], potential?: DeviceArray): Promise<void> {
    const [set, rows, system] = [this.#set, this.#rows, this.#system];
    if (!system) throw new Error("call follow() before diffuse()");
    const { device } = rows;
    const { band, load, solution } = system;
    const { spacing } = set.grid;
    const vectors = { band, load, solution };
    device.parallelFor(load.length, loadSource, { ...vectors, field, potential, spacing });
    for (const [step, duration] of durations.entries()) {
      if (step > 0) device.parallelFor(load.length, loadSolution, vectors);
      await system.solve(duration / spacing ** 2);
    }
    device.parallelFor(rangeOf(set.grid), extendSolution, { set, rows, solution, field });
  }

  dispose(): void {
    this.#system?.dispose();
    this.#owner.dispose();
  }
}
