import { fill } from "@tenel/containers";
import { type DeviceArray, firstGiven } from "@tenel/device";
import {
  BiCGStab,
  ConjugateGradient,
  type EllpackMatrix,
  JacobiPreconditioner,
  type Preconditioner,
  type SolveResult,
  type Solver,
} from "@tenel/sparse-solvers";
import type { BorrowedState, ModelState } from "@tenel/time-stepping";
import { KeptMultigrid } from "./kept-multigrid.ts";
import type { Memory } from "./memory.ts";
import type { SolverOptions } from "./options.ts";
import { type RowOperator, scaledRows } from "./scaled-rows.ts";

/** An equation, and the centre of a cell on or beside which a row lies. */
export interface RowPlace {
  readonly equation: number;
  readonly position: readonly number[];
}

export interface MatrixTraits {
  readonly isSymmetric: boolean;
  /** The unknowns of a cell or a face, which are consecutive rows. */
  readonly blockSize: number;
  /** Factors that kernels write, and with which the rows have a unit diagonal. */
  readonly scales?: DeviceArray;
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
/** After so many, a multigrid cycle that was kept is fitted to the matrix again. */
const multigridPatience = 50;

const stages = ["trial", "amg", "jacobi"] as const;

/** A matrix and a right-hand side that kernels fill, and the one place that picks their solver. */
export class LinearSystem {
  readonly matrix: EllpackMatrix;
  /** The matrix after its rows are scaled, to which the right-hand side belongs. */
  readonly operator: RowOperator;
  readonly rightSide: DeviceArray;
  readonly #traits: MatrixTraits;
  readonly #tolerance: number;
  readonly #maxIterations: number;
  readonly #jacobi: JacobiPreconditioner | undefined;
  readonly #multigrid: KeptMultigrid;
  /** Each is made when it is first needed. `trial` is Jacobi, but gives up early. */
  readonly #solvers: Readonly<Record<"trial" | "amg" | "jacobi", () => Solver>>;
  readonly #isAutomatic: boolean;
  readonly #counts = { solves: 0, iterations: 0, lastIterations: 0 };
  #stage: (typeof stages)[number];

  constructor(memory: Memory, matrix: EllpackMatrix, traits: MatrixTraits, options: SolverOptions) {
    const { tolerance = memory.precision === "f64" ? 1e-10 : 1e-5 } = options;
    const { maxIterations = 10_000, preconditioner: choice = "auto" } = options;
    const { isSymmetric: symmetric, blockSize, scales } = traits;
    this.matrix = memory.own(matrix);
    this.operator = scales ? scaledRows(matrix, scales) : matrix;
    this.rightSide = memory.zeros(matrix.rows);
    this.#traits = traits;
    this.#tolerance = tolerance;
    this.#maxIterations = maxIterations;
    this.#jacobi = scales ? undefined : memory.own(new JacobiPreconditioner(matrix));
    this.#multigrid = memory.own(
      new KeptMultigrid(matrix, { symmetric, blockSize }, scales, options.multigrid),
    );
    const Method = symmetric ? ConjugateGradient : BiCGStab;
    // A field that decays to nothing ends near underflow, where no relative tolerance can be met.
    const absoluteTolerance = memory.precision === "f64" ? 1e-290 : 1e-32;
    const onDemand = (preconditioner: Preconditioner | undefined, limit: number) => {
      const settings = { preconditioner, tolerance, absoluteTolerance, maxIterations: limit };
      let solver: Solver | undefined;
      return (): Solver => {
        solver ??= memory.own(new Method(this.operator, settings));
        return solver;
      };
    };
    this.#solvers = {
      trial: onDemand(this.#jacobi, jacobiPatience),
      amg: onDemand(this.#multigrid, Math.min(maxIterations, multigridPatience)),
      jacobi: onDemand(this.#jacobi, maxIterations),
    };
    this.#isAutomatic = choice === "auto";
    this.#stage = choice !== "auto" ? choice : maxIterations > jacobiPatience ? "trial" : "jacobi";
    this.#solvers[this.#stage]();
  }

  get statistics(): SolverStatistics {
    return { ...this.#counts, hierarchies: this.#multigrid.builds };
  }

  /** Follows a change of the matrix. */
  update(): void {
    this.#jacobi?.update();
    this.#multigrid.update();
  }

  /** What earlier solves have taught it and, in one process, what its cycle was made from. */
  borrowState(): BorrowedState {
    const stage = stages.indexOf(this.#stage);
    const cycle = this.matrix.links ? undefined : { multigrid: this.#multigrid.borrowState() };
    return { ...this.#counts, stage, ...cycle };
  }

  restoreState(state: ModelState): void {
    const { solves, iterations, lastIterations, stage } = state as Record<string, number>;
    Object.assign(this.#counts, { solves, iterations, lastIterations });
    if (this.#isAutomatic) this.#stage = stages[stage];
    this.#jacobi?.update();
    if (state.multigrid && !this.matrix.links)
      this.#multigrid.restoreState(state.multigrid as ModelState);
    else this.#multigrid.forget();
  }

  /** Improves the guess in `x`, or throws a `SolveFailure`. */
  async solve(x: DeviceArray): Promise<void> {
    this.#counts.solves++;
    this.#counts.lastIterations = 0;
    const result = await this.#iterate(x);
    if (this.#isGood(result)) return;
    const iterations = this.#counts.lastIterations;
    throw new SolveFailure({ ...result, iterations }, await this.#findNonFinite());
  }

  /** The first such row of the first rank that has one. */
  async #findNonFinite(): Promise<RowPlace | undefined> {
    const row = (await this.rightSide.read()).findIndex((value) => !Number.isFinite(value));
    const place = row < 0 ? undefined : this.#traits.locate(row);
    if (!this.matrix.links) return place;
    return (await firstGiven(this.matrix.device.communicator, place))?.value;
  }

  /** The automatic choice stays with whichever of the three solvers has last succeeded. */
  async #iterate(x: DeviceArray): Promise<SolveResult> {
    for (let at = stages.indexOf(this.#stage); ; at++) {
      const stage = stages[at];
      const result = await (stage === "amg"
        ? this.#cycle(x)
        : this.#run(this.#solvers[stage](), x));
      if (this.#isGood(result)) this.#stage = stage;
      if (this.#isGood(result) || !this.#isAutomatic || stage === "jacobi") return result;
    }
  }

  /** Goes on while the cycle can be improved, or else while a round halves the residual. */
  async #cycle(x: DeviceArray): Promise<SolveResult> {
    const multigrid = this.#multigrid;
    if (!(await multigrid.prepare())) {
      return { converged: false, reason: "non-finite", iterations: 0, residual: Number.NaN };
    }
    for (let best = 1, iterations = 0; ; ) {
      const result = await this.#run(this.#solvers.amg(), x);
      iterations += result.iterations;
      if (this.#isGood(result)) multigrid.record(iterations);
      if (this.#isGood(result) || iterations >= this.#maxIterations) return result;
      if (!(await multigrid.improve()) && !(result.residual < best / 2)) return result;
      if (!Number.isNaN(result.residual)) best = Math.min(best, result.residual);
    }
  }

  /** An iterate that is worse than zero is not handed on. */
  async #run(solver: Solver, x: DeviceArray): Promise<SolveResult> {
    const result = await solver.solve(this.rightSide, x);
    this.#counts.iterations += result.iterations;
    this.#counts.lastIterations += result.iterations;
    if (!(result.residual <= 1) && !result.converged) fill(x, 0);
    return result;
  }

  /** Rounding can hold a stiff system above the tolerance; no iteration would do better. */
  #isGood({ converged, reason, residual }: SolveResult): boolean {
    return converged || (reason === "stagnation" && residual ** 2 <= this.#tolerance);
  }
}
