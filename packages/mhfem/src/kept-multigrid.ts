import type { DeviceArray, KernelArray, Resource } from "@tenel/device";
import {
  AlgebraicMultigrid,
  type EllpackMatrix,
  type MultigridOptions,
  type Preconditioner,
  SolverError,
} from "@tenel/sparse-solvers";

/** An update costs about as much as so many iterations. */
const updateCost = 4;
/** The dissertation's rule: the hierarchy is built anew once a solve takes so many more. */
const rebuildRise = 5;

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
  readonly #options: MultigridOptions;
  /**
   * The factors of the rows in the system that is solved. The cycle is made from the rows without
   * them, because a coarse equation is their sum, and only that of unscaled rows is a balance.
   */
  readonly #scales: DeviceArray | undefined;
  #unscaled: DeviceArray | undefined;
  #cycle: AlgebraicMultigrid | undefined;
  /** What the cycle has of the matrix's present values: nothing, its levels, or its transfers too. */
  #fit: "stale" | "updated" | "built" = "stale";
  /** Iterations of the first solve after the latest build, and the fewest since the latest update. */
  #afterBuild = 0;
  #fewest = Infinity;
  #wasted = 0;
  #isWorn = true;

  constructor(matrix: EllpackMatrix, options: MultigridOptions, scales: DeviceArray | undefined) {
    this.#matrix = matrix;
    this.#options = options;
    this.#scales = scales;
  }

  /** Only notes that the matrix has changed. */
  update(): void {
    this.#fit = "stale";
  }

  /** Does the work that is due before a solve. Returns whether there is a cycle to solve with. */
  async prepare(): Promise<boolean> {
    if (this.#isWorn) return this.#build();
    if (this.#wasted >= updateCost && this.#fit === "stale") await this.improve();
    return true;
  }

  /** Fits the cycle closer to the matrix. Returns whether that was possible. */
  async improve(): Promise<boolean> {
    if (this.#fit !== "stale" || !this.#cycle) return this.#fit !== "built" && this.#build();
    await this.#cycle.update();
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

  apply(r: DeviceArray, z: DeviceArray): void {
    const [scales, target] = [this.#scales, this.#unscaled];
    if (scales && target) r.device.parallelFor(r.length, unscale, { r, scales, target });
    this.#cycle?.apply(target ?? r, z);
  }

  dispose(): void {
    this.#cycle?.dispose();
    this.#unscaled?.dispose();
  }

  async #build(): Promise<boolean> {
    const { device, precision, rows } = this.#matrix;
    if (this.#scales) this.#unscaled ??= device.allocate(precision, rows);
    try {
      if (this.#cycle) await this.#cycle.rebuild();
      else this.#cycle = await AlgebraicMultigrid.create(this.#matrix, this.#options);
    } catch (error) {
      if (error instanceof SolverError) return false;
      throw error;
    }
    this.builds++;
    [this.#fit, this.#fewest, this.#wasted, this.#isWorn] = ["built", Infinity, 0, false];
    return true;
  }
}
