import { type DeviceArray, Owner, type Precision, type Resource } from "@tenel/device";
import { setUpTogether } from "../distributed/agreement.ts";
import { type SparseMatrix, storageOf } from "../matrices/sparse-matrix.ts";
import { type Preconditioner, requireVector } from "../operator.ts";
import { requireBlocks } from "../preconditioners/block-jacobi.ts";
import { requireCount, requireSquare } from "../solver-error.ts";
import type { HierarchySettings } from "./coarsening.ts";
import { buildLevel, type Level } from "./hierarchy.ts";

export interface MultigridOptions {
  /** The unknowns of a node, which are consecutive rows. 1 by default. */
  readonly blockSize?: number;
  /** Whether to make a symmetric cycle, as CG and MINRES need. By default, if the matrix is. */
  readonly symmetric?: boolean;
  /** Of the cycle. By default the matrix's; f32 moves a third less memory. */
  readonly precision?: Precision;
  /** Of the smoother, before and after each coarse correction. 2 by default. */
  readonly sweeps?: number;
  /** A link is strong from this share of its node's strongest on. 0.25 by default. */
  readonly strengthThreshold?: number;
  /** A level of at most so many rows is solved exactly. 100 by default. */
  readonly coarsestRows?: number;
}

/** One V-cycle of smoothed aggregation (Vaněk, Mandel and Brezina 1996). */
export class AlgebraicMultigrid implements Preconditioner, Resource {
  readonly precision: Precision;
  readonly #matrix: SparseMatrix;
  readonly #settings: HierarchySettings;
  #owner: Owner;
  #finest: Level;

  private constructor(matrix: SparseMatrix, settings: HierarchySettings, built: Built) {
    this.precision = settings.precision;
    this.#matrix = matrix;
    this.#settings = settings;
    [this.#finest, this.#owner] = built;
  }

  static async create(
    matrix: SparseMatrix,
    options: MultigridOptions = {},
  ): Promise<AlgebraicMultigrid> {
    const { blockSize = 1, precision = matrix.precision, sweeps = 2 } = options;
    const { strengthThreshold = 0.25, coarsestRows = 100, symmetric } = options;
    requireSquare(matrix);
    requireBlocks(matrix.rows, blockSize);
    requireCount("sweeps", sweeps, 1);
    requireCount("coarsestRows", coarsestRows, 0);
    if (!(strengthThreshold > 0 && strengthThreshold <= 1)) {
      throw new RangeError(`strengthThreshold must lie between 0 and 1, not ${strengthThreshold}`);
    }
    const settings = { blockSize, precision, sweeps, strengthThreshold, coarsestRows, symmetric };
    return new AlgebraicMultigrid(matrix, settings, await build(matrix, settings));
  }

  /** The rows of each level, from the finest on. */
  get levelRows(): readonly number[] {
    return this.#finest.rows;
  }

  /**
   * Keeps the aggregates and the transfers between levels, and brings the smoothers and the coarse
   * matrices up to date on the device. It allocates no device memory.
   */
  update(): Promise<void> {
    return this.#finest.update();
  }

  /** Coarsens anew, for when the values have drifted so far that solves take longer. */
  async rebuild(): Promise<void> {
    const previous = this.#owner;
    [this.#finest, this.#owner] = await build(this.#matrix, this.#settings);
    previous.dispose();
  }

  apply(r: DeviceArray, z: DeviceArray): void {
    requireVector("r", r, this.#matrix.rows, this.precision);
    requireVector("z", z, this.#matrix.rows, this.precision);
    this.#finest.solve(r, z);
  }

  dispose(): void {
    this.#owner.dispose();
  }
}

type Built = readonly [Level, Owner];

async function build(matrix: SparseMatrix, settings: HierarchySettings): Promise<Built> {
  const owner = new Owner();
  try {
    const finest = await setUpTogether(matrix, () =>
      buildLevel(matrix[storageOf], settings, owner),
    );
    return [finest, owner];
  } catch (error) {
    owner.dispose();
    throw error;
  }
}
