import type { DeviceArray } from "@tenel/device";
import {
  BiCGStab,
  ConjugateGradient,
  type EllpackMatrix,
  JacobiPreconditioner,
  type Preconditioner,
  type SolveResult,
  type Solver,
} from "@tenel/sparse-solvers";
import type { MixedHybridOptions } from "./equation.ts";
import type { Memory } from "./memory.ts";

/** An equation, and a cell on or beside which a row lies. */
export interface RowPlace {
  readonly equation: number;
  readonly cell: number;
}

export interface MatrixTraits {
  readonly isSymmetric: boolean;
  locate(row: number): RowPlace;
}

/** A linear solve failed. `place` is where its right-hand side is not finite, if anywhere. */
export class SolveFailure extends Error {
  readonly result: SolveResult;
  readonly place: RowPlace | undefined;

  constructor(result: SolveResult, place: RowPlace | undefined) {
    super(result.reason);
    this.result = result;
    this.place = place;
  }
}

/** A matrix and a right-hand side that kernels fill, and the one place that picks their solver. */
export class LinearSystem {
  readonly matrix: EllpackMatrix;
  readonly rightSide: DeviceArray;
  readonly #traits: MatrixTraits;
  readonly #tolerance: number;
  readonly #preconditioner: Preconditioner;
  readonly #solver: Solver;

  constructor(
    memory: Memory,
    matrix: EllpackMatrix,
    traits: MatrixTraits,
    options: MixedHybridOptions,
  ) {
    const { tolerance = memory.precision === "f64" ? 1e-10 : 1e-5, maxIterations } = options;
    this.matrix = memory.own(matrix);
    this.rightSide = memory.zeros(matrix.rows);
    this.#traits = traits;
    this.#tolerance = tolerance;
    this.#preconditioner = memory.own(new JacobiPreconditioner(matrix));
    const Method = traits.isSymmetric ? ConjugateGradient : BiCGStab;
    // A field that decays to nothing ends near underflow, where no relative tolerance can be met.
    const absoluteTolerance = memory.precision === "f64" ? 1e-290 : 1e-32;
    const preconditioner = this.#preconditioner;
    const settings = { preconditioner, tolerance, absoluteTolerance, maxIterations };
    this.#solver = memory.own(new Method(matrix, settings));
  }

  /** Follows a change of the matrix. */
  update(): void {
    this.#preconditioner.update();
  }

  /** Improves the guess in `x`, or throws a `SolveFailure`. */
  async solve(x: DeviceArray): Promise<void> {
    const result = await this.#solver.solve(this.rightSide, x);
    // Rounding can hold a stiff system above the tolerance; no iteration would do better.
    const isAtRounding = result.reason === "stagnation" && result.residual ** 2 <= this.#tolerance;
    if (result.converged || isAtRounding) return;
    const row = (await this.rightSide.read()).findIndex((value) => !Number.isFinite(value));
    throw new SolveFailure(result, row < 0 ? undefined : this.#traits.locate(row));
  }
}
