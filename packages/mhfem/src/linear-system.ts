import { fill } from "@tenel/containers";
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
import { KeptMultigrid } from "./kept-multigrid.ts";
import type { Memory } from "./memory.ts";
import type { SolverOptions } from "./options.ts";

/** An equation, and a cell on or beside which a row lies. */
export interface RowPlace {
  readonly equation: number;
  readonly cell: number;
}

export interface MatrixTraits {
  readonly isSymmetric: boolean;
  /** The unknowns of a cell or a face, which are consecutive rows. */
  readonly blockSize: number;
  locate(row: number): RowPlace;
}

/** The work of the linear solver since the model was made. */
export interface SolverStatistics {
  readonly solves: number;
  /** Of all solves, and of the latest. */
  readonly iterations: number;
  readonly lastIterations: number;
  /** How often a multigrid hierarchy was built. */
  readonly hierarchies: number;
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

/** So many iterations with Jacobi cost about as much as a whole solve with multigrid. */
const jacobiPatience = 100;

/** A matrix and a right-hand side that kernels fill, and the one place that picks their solver. */
export class LinearSystem {
  readonly matrix: EllpackMatrix;
  readonly rightSide: DeviceArray;
  readonly #traits: MatrixTraits;
  readonly #tolerance: number;
  readonly #choice: string;
  readonly #jacobi: JacobiPreconditioner;
  readonly #multigrid: KeptMultigrid;
  /** With Jacobi: the solver that gives up early, and the one that does not. */
  readonly #hasty: () => Solver;
  readonly #patient: () => Solver;
  #usesMultigrid: boolean;
  #isJacobiStale = true;
  #counts = { solves: 0, iterations: 0, lastIterations: 0 };

  constructor(memory: Memory, matrix: EllpackMatrix, traits: MatrixTraits, options: SolverOptions) {
    const { tolerance = memory.precision === "f64" ? 1e-10 : 1e-5 } = options;
    const { maxIterations = 10_000, preconditioner: choice = "auto" } = options;
    this.matrix = memory.own(matrix);
    this.rightSide = memory.zeros(matrix.rows);
    this.#traits = traits;
    this.#tolerance = tolerance;
    this.#choice = choice === "auto" && maxIterations <= jacobiPatience ? "jacobi" : choice;
    this.#usesMultigrid = this.#choice === "amg";
    const Method = traits.isSymmetric ? ConjugateGradient : BiCGStab;
    // A field that decays to nothing ends near underflow, where no relative tolerance can be met.
    const absoluteTolerance = memory.precision === "f64" ? 1e-290 : 1e-32;
    const onDemand = (preconditioner: Preconditioner, limit: number): (() => Solver) => {
      const settings = { preconditioner, tolerance, absoluteTolerance, maxIterations: limit };
      let solver: Solver | undefined;
      return () => (solver ??= memory.own(new Method(matrix, settings)));
    };
    this.#jacobi = memory.own(new JacobiPreconditioner(matrix));
    this.#multigrid = memory.own(new KeptMultigrid(matrix, traits));
    this.#hasty = onDemand(this.#jacobi, jacobiPatience);
    this.#patient = onDemand(this.#jacobi, maxIterations);
    this.#fast = onDemand(this.#multigrid, Math.min(maxIterations, 200));
    (this.#usesMultigrid ? this.#fast : this.#choice === "auto" ? this.#hasty : this.#patient)();
  }
  readonly #fast: () => Solver;

  get statistics(): SolverStatistics {
    return { ...this.#counts, hierarchies: this.#multigrid.builds };
  }

  /** Follows a change of the matrix. */
  update(): void {
    this.#isJacobiStale = true;
    this.#multigrid.age();
  }

  /** Improves the guess in `x`, or throws a `SolveFailure`. */
  async solve(x: DeviceArray): Promise<void> {
    this.#counts.solves++;
    this.#counts.lastIterations = 0;
    const result = await this.#iterate(x);
    if (this.#isGood(result)) return;
    const row = (await this.rightSide.read()).findIndex((value) => !Number.isFinite(value));
    throw new SolveFailure(result, row < 0 ? undefined : this.#traits.locate(row));
  }

  async #iterate(x: DeviceArray): Promise<SolveResult> {
    if (this.#choice === "jacobi") return this.#withJacobi(this.#patient(), x);
    if (!this.#usesMultigrid) {
      const result = await this.#withJacobi(this.#hasty(), x);
      if (this.#isGood(result)) return result;
      this.#usesMultigrid = true;
      if (!(result.residual < 1)) fill(x, 0);
    }
    const result = await this.#multigrid.solve(
      () => this.#run(this.#fast(), x),
      (outcome) => this.#isGood(outcome),
      () => fill(x, 0),
    );
    if (this.#isGood(result) || this.#choice === "amg") return result;
    fill(x, 0);
    return this.#withJacobi(this.#patient(), x);
  }

  #withJacobi(solver: Solver, x: DeviceArray): Promise<SolveResult> {
    if (this.#isJacobiStale) this.#jacobi.update();
    this.#isJacobiStale = false;
    return this.#run(solver, x);
  }

  async #run(solver: Solver, x: DeviceArray): Promise<SolveResult> {
    const result = await solver.solve(this.rightSide, x);
    this.#counts.iterations += result.iterations;
    this.#counts.lastIterations += result.iterations;
    return result;
  }

  /** Rounding can hold a stiff system above the tolerance; no iteration would do better. */
  #isGood({ converged, reason, residual }: SolveResult): boolean {
    return converged || (reason === "stagnation" && residual ** 2 <= this.#tolerance);
  }
}
