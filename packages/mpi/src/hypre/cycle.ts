import { Owner, type Resource } from "@tenel/device";
import type { GlobalRows } from "./global-rows.ts";
import { type Hypre, handleFrom, parallelCsr } from "./library.ts";

export interface BoomerAmgOptions {
  /** The unknowns of a node, which are consecutive rows. 1 by default. */
  readonly blockSize?: number;
  /** A link is strong from this share of its row's strongest on. 0.25 by default. */
  readonly strengthThreshold?: number;
  /** How many levels coarsen aggressively, for cheaper but weaker cycles. 1 by default. */
  readonly aggressiveLevels?: number;
}

/** hypre's numbers for its choices. */
const hmis = 10;
const extendedPlusI = 6;
const symmetricL1GaussSeidel = 8;

/** hypre's copy of a matrix, and the hierarchy that it makes of it. */
export class Cycle implements Resource {
  readonly #hypre: Hypre;
  readonly #owner = new Owner();
  readonly #solver: bigint;
  /** Each is filled through one handle, and used through another. */
  readonly #b: readonly [bigint, bigint];
  readonly #x: readonly [bigint, bigint];
  readonly #matrix: bigint;

  constructor(hypre: Hypre, rows: GlobalRows, options: Required<BoomerAmgOptions>) {
    const { calls } = hypre;
    this.#hypre = hypre;
    try {
      this.#matrix = this.#upload(rows);
      this.#b = this.#vector(rows);
      this.#x = this.#vector(rows);
      const solver = this.#own(handleFrom(calls.BoomerAMGCreate), calls.BoomerAMGDestroy);
      calls.BoomerAMGSetMaxIter(solver, 1);
      calls.BoomerAMGSetTol(solver, 0);
      calls.BoomerAMGSetNumFunctions(solver, options.blockSize);
      calls.BoomerAMGSetStrongThreshold(solver, options.strengthThreshold);
      calls.BoomerAMGSetAggNumLevels(solver, options.aggressiveLevels);
      calls.BoomerAMGSetCoarsenType(solver, hmis);
      calls.BoomerAMGSetInterpType(solver, extendedPlusI);
      calls.BoomerAMGSetPMaxElmts(solver, 4);
      calls.BoomerAMGSetTruncFactor(solver, 0.3);
      calls.BoomerAMGSetRelaxType(solver, symmetricL1GaussSeidel);
      calls.BoomerAMGSetup(solver, this.#matrix, this.#b[1], this.#x[1]);
      this.#solver = solver;
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** Replaces a right-hand side by what one V-cycle from zero makes of it. */
  run(values: Float64Array): void {
    const { calls } = this.#hypre;
    calls.IJVectorSetValues(this.#b[0], values.length, null, values);
    calls.ParVectorSetConstantValues(this.#x[1], 0);
    calls.BoomerAMGSolve(this.#solver, this.#matrix, this.#b[1], this.#x[1]);
    calls.IJVectorGetValues(this.#x[0], values.length, null, values);
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #upload({ first, sizes, foreignSizes, columnIndices, values }: GlobalRows): bigint {
    const { calls, world } = this.#hypre;
    const range = [first, first + sizes.length - 1];
    const matrix = handleFrom(calls.IJMatrixCreate, world, ...range, ...range);
    this.#own(matrix, calls.IJMatrixDestroy);
    calls.IJMatrixSetObjectType(matrix, parallelCsr);
    const ownSizes = sizes.map((size, row) => size - foreignSizes[row]);
    calls.IJMatrixSetDiagOffdSizes(matrix, ownSizes, foreignSizes);
    calls.IJMatrixInitialize(matrix);
    const numbers = sizes.map((_, row) => first + row);
    calls.IJMatrixSetValues(matrix, sizes.length, sizes, numbers, columnIndices, values);
    calls.IJMatrixAssemble(matrix);
    return handleFrom(calls.IJMatrixGetObject, matrix);
  }

  #vector({ first, sizes }: GlobalRows): [bigint, bigint] {
    const { calls, world } = this.#hypre;
    const vector = handleFrom(calls.IJVectorCreate, world, first, first + sizes.length - 1);
    this.#own(vector, calls.IJVectorDestroy);
    calls.IJVectorSetObjectType(vector, parallelCsr);
    calls.IJVectorInitialize(vector);
    calls.IJVectorAssemble(vector);
    return [vector, handleFrom(calls.IJVectorGetObject, vector)];
  }

  #own(handle: bigint, destroy: (handle: bigint) => void): bigint {
    this.#owner.own({ dispose: () => destroy(handle) });
    return handle;
  }
}
