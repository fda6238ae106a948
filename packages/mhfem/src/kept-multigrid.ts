import { copy } from "@tenel/containers";
import type { DeviceArray, HostArray, KernelArray, Resource } from "@tenel/device";
import {
  AlgebraicMultigrid,
  type EllpackMatrix,
  type Preconditioner,
  SolverError,
} from "@tenel/sparse-solvers";

import type { BorrowedState, ModelState } from "@tenel/time-stepping";
import type { SolverOptions } from "./options.ts";

type MakeCycle = NonNullable<SolverOptions["multigrid"]>;
type Traits = Parameters<MakeCycle>[1];

/** An update costs about as much as so many iterations. A user's cycle is built anew instead. */
const updateCosts = { own: 4, foreign: 20 };
/** The dissertation's rule: the hierarchy is built anew once a solve takes so many more. */
const rebuildRise = 5;

const fits = ["stale", "updated", "built"] as const;

const unscale = (row: number, args: Record<"r" | "scales" | "target", KernelArray>): void => {
  args.target[row] = args.r[row] / args.scales[row];
};

/**
 * Multigrid for a matrix that changes from step to step. The cycle is kept as it is until it has
 * cost more iterations than an update would. If solves stay slow after that, it is built anew.
 */
export class KeptMultigrid implements Preconditioner, Resource {
  builds = 0;
  readonly #matrix: EllpackMatrix;
  readonly #traits: Traits;
  readonly #makeForeign: MakeCycle | undefined;
  /**
   * The factors of the rows in the system that is solved. The cycle is made from the rows without
   * them, because a coarse equation is their sum, and only that of unscaled rows is a balance.
   */
  readonly #scales: DeviceArray | undefined;
  #unscaled: DeviceArray | undefined;
  #cycle: (Preconditioner & Resource) | undefined;
  /** What the cycle has of the matrix's present values: nothing, its levels, or its transfers too. */
  #fit: (typeof fits)[number] = "stale";
  /** Iterations of the first solve after the latest build, and the fewest since the latest update. */
  #afterBuild = 0;
  #fewest = Infinity;
  #wasted = 0;
  #isWorn = true;
  /** The matrix's values at the latest build and at the latest update, for a saved state. */
  #sources: Readonly<Record<"built" | "updated", DeviceArray>> | undefined;
  #hasUpdate = false;
  #isRestored = false;

  constructor(
    matrix: EllpackMatrix,
    traits: Traits,
    scales: DeviceArray | undefined,
    makeForeign?: MakeCycle,
  ) {
    this.#matrix = matrix;
    this.#traits = traits;
    this.#makeForeign = makeForeign;
    this.#scales = scales;
  }

  /** Only notes that the matrix has changed. */
  update(): void {
    this.#fit = "stale";
  }

  /** Does the work that is due before a solve. Returns whether there is a cycle to solve with. */
  async prepare(): Promise<boolean> {
    if (this.#isRestored) await this.#replay();
    if (this.#isWorn) return this.#build();
    const updateCost = this.#makeForeign ? updateCosts.foreign : updateCosts.own;
    if (this.#wasted >= updateCost && this.#fit === "stale") await this.improve();
    return true;
  }

  /** Fits the cycle closer to the matrix. Returns whether that was possible. */
  async improve(): Promise<boolean> {
    if (this.#fit !== "stale" || !this.#cycle || this.#makeForeign) {
      return this.#fit !== "built" && this.#build();
    }
    await this.#cycle.update();
    copy(this.#room().updated, this.#matrix.values);
    this.#hasUpdate = true;
    [this.#fit, this.#fewest, this.#wasted] = ["updated", Infinity, 0];
    return true;
  }

  /** Takes note of a solve that converged. */
  record(iterations: number): void {
    if (this.#fewest === Infinity) {
      if (this.#fit === "built") this.#afterBuild = iterations;
      this.#isWorn = iterations >= this.#afterBuild + rebuildRise;
    }
    // One iteration more or less is chance.
    this.#fewest = Math.min(this.#fewest, iterations);
    this.#wasted += Math.max(0, iterations - this.#fewest - 1);
  }

  apply(r: DeviceArray, z: DeviceArray): ReturnType<Preconditioner["apply"]> {
    const [scales, target] = [this.#scales, this.#unscaled];
    if (scales && target) r.device.parallelFor(r.length, unscale, { r, scales, target });
    return this.#cycle?.apply(target ?? r, z);
  }

  borrowState(): BorrowedState {
    return {
      ...(this.builds > 0 && { built: this.#room().built }),
      ...(this.#hasUpdate && { updated: this.#room().updated }),
      builds: this.builds,
      fit: fits.indexOf(this.#fit),
      afterBuild: this.#afterBuild,
      fewest: this.#fewest,
      wasted: this.#wasted,
      isWorn: Number(this.#isWorn),
    };
  }

  restoreState(state: ModelState): void {
    const { builds, fit, afterBuild, fewest, wasted, isWorn } = state as Record<string, number>;
    [this.builds, this.#fit, this.#afterBuild] = [builds, fits[fit], afterBuild];
    [this.#fewest, this.#wasted, this.#isWorn] = [fewest, wasted, isWorn === 1];
    for (const moment of ["built", "updated"] as const) {
      if (state[moment]) this.#room()[moment].write(state[moment] as HostArray);
    }
    [this.#isRestored, this.#hasUpdate] = [builds > 0, "updated" in state];
  }

  /** For a state without a cycle: the next solve builds one. */
  forget(): void {
    [this.#fit, this.#isWorn, this.#isRestored] = ["stale", true, false];
  }

  dispose(): void {
    this.#cycle?.dispose();
    this.#unscaled?.dispose();
    for (const values of Object.values(this.#sources ?? {})) values.dispose();
  }

  async #build(): Promise<boolean> {
    if (!(await this.#makeCycle())) return false;
    copy(this.#room().built, this.#matrix.values);
    this.#hasUpdate = false;
    this.builds++;
    [this.#fit, this.#fewest, this.#wasted, this.#isWorn] = ["built", Infinity, 0, false];
    return true;
  }

  async #makeCycle(): Promise<boolean> {
    const { device, precision, rows } = this.#matrix;
    if (this.#scales) this.#unscaled ??= device.allocate(precision, rows);
    try {
      const make = this.#makeForeign ?? AlgebraicMultigrid.create;
      const cycle = await make(this.#matrix, this.#traits);
      this.#cycle?.dispose();
      this.#cycle = cycle;
      return true;
    } catch (error) {
      if (error instanceof SolverError) return false;
      throw error;
    }
  }

  /** Makes the cycle of a saved state again, from the values that it was made from. */
  async #replay(): Promise<void> {
    const { built, updated } = this.#room();
    const { values } = this.#matrix;
    this.#isRestored = false;
    const present = await values.read();
    copy(values, built);
    if (!(await this.#makeCycle())) this.#isWorn = true;
    else if (this.#hasUpdate) {
      copy(values, updated);
      await this.#cycle?.update();
    }
    values.write(present);
  }

  #room(): Readonly<Record<"built" | "updated", DeviceArray>> {
    const { device, values } = this.#matrix;
    const allocate = (): DeviceArray => device.allocate(values.type, values.length);
    this.#sources ??= { built: allocate(), updated: allocate() };
    return this.#sources;
  }
}
