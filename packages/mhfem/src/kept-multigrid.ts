import type { DeviceArray, Resource } from "@tenel/device";
import {
  AlgebraicMultigrid,
  type EllpackMatrix,
  type Preconditioner,
  type SolveResult,
  SolverError,
} from "@tenel/sparse-solvers";

export class KeptMultigrid implements Preconditioner, Resource {
  builds = 0;
  readonly #matrix: EllpackMatrix;
  readonly #options: { blockSize: number; symmetric: boolean };
  #cycle: AlgebraicMultigrid | undefined;
  #isStale = false;
  #baseline = 0;
  #last = 0;

  constructor(matrix: EllpackMatrix, traits: { blockSize: number; isSymmetric: boolean }) {
    this.#matrix = matrix;
    this.#options = { blockSize: traits.blockSize, symmetric: traits.isSymmetric };
  }

  age(): void {
    this.#isStale = true;
  }

  async solve(
    run: () => Promise<SolveResult>,
    isGood: (result: SolveResult) => boolean,
    reset: () => void,
  ): Promise<SolveResult> {
    if (this.#cycle && this.#last < this.#baseline + 5) {
      if (this.#isStale) await this.#cycle.update();
      this.#isStale = false;
      const result = await run();
      this.#last = result.iterations;
      if (isGood(result)) return result;
      reset();
    }
    try {
      if (this.#cycle) await this.#cycle.rebuild();
      else this.#cycle = await AlgebraicMultigrid.create(this.#matrix, this.#options);
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
      return { converged: false, reason: "non-finite", iterations: 0, residual: Number.NaN };
    }
    this.builds++;
    this.#isStale = false;
    const result = await run();
    this.#baseline = this.#last = result.iterations;
    return result;
  }

  update(): void {}

  apply(r: DeviceArray, z: DeviceArray): void {
    this.#cycle?.apply(r, z);
  }

  dispose(): void {
    this.#cycle?.dispose();
  }
}
