import { emptyMatrix, type HostMatrix, type Triplets } from "../matrices/host-matrix.ts";
import type { CsrData } from "../matrices/pattern.ts";
import { requireRightSide, requireSymmetric, systemMatrix } from "../matrices/properties.ts";
import { SolverError } from "../solver-error.ts";
import { eliminationTree, foldInOrder } from "./elimination-tree.ts";
import { symmetricOrder } from "./minimum-degree.ts";

/** P A Pᵀ = L D Lᵀ on the host, in f64, for a symmetric positive definite matrix. */
export class SparseCholesky {
  /** In L, with its diagonal. */
  readonly entries: number;
  readonly #order: Int32Array;
  /** The columns of L, below the diagonal. */
  readonly #factor: HostMatrix;
  readonly #pivots: Float64Array;

  constructor(data: CsrData | Triplets) {
    const matrix = systemMatrix(data);
    requireSymmetric(matrix);
    const { rows } = matrix;
    this.#order = symmetricOrder(matrix);
    const lower = foldInOrder(matrix, this.#order);
    const { parents, counts } = eliminationTree(lower);
    this.entries = counts.reduce((sum, count) => sum + count, rows);
    if (this.entries >= 2 ** 31) {
      throw new RangeError(
        `the factor would have ${this.entries} entries; use an iterative method`,
      );
    }
    this.#factor = emptyMatrix(rows, rows, this.entries - rows);
    this.#pivots = new Float64Array(rows);
    const { offsets } = this.#factor;
    for (let j = 0; j < rows; j++) offsets[j + 1] = offsets[j] + counts[j];
    this.#eliminate(lower, parents);
  }

  solve(b: ArrayLike<number>): Float64Array {
    const { rows, offsets, columnIndices, values } = this.#factor;
    requireRightSide(b, rows);
    const y = Float64Array.from(this.#order, (row) => b[row]);
    for (let j = 0; j < rows; j++) {
      for (let at = offsets[j]; at < offsets[j + 1]; at++)
        y[columnIndices[at]] -= values[at] * y[j];
    }
    const x = new Float64Array(rows);
    for (let j = rows - 1; j >= 0; j--) {
      y[j] /= this.#pivots[j];
      for (let at = offsets[j]; at < offsets[j + 1]; at++)
        y[j] -= values[at] * y[columnIndices[at]];
      x[this.#order[j]] = y[j];
    }
    return x;
  }

  /** Row by row: each is a sparse triangular solve with the rows above it. */
  #eliminate(lower: HostMatrix, parents: Int32Array): void {
    const { rows, offsets, columnIndices, values } = this.#factor;
    const [pivots, ends, work] = [this.#pivots, offsets.slice(), new Float64Array(rows)];
    const [seenBy, pattern] = [new Int32Array(rows), new Int32Array(rows)];
    for (let k = 0; k < rows; k++) {
      let top = rows;
      seenBy[k] = k;
      for (let entry = lower.offsets[k]; entry < lower.offsets[k + 1]; entry++) {
        let length = 0;
        work[lower.columnIndices[entry]] = lower.values[entry];
        for (let j = lower.columnIndices[entry]; seenBy[j] !== k; j = parents[j]) {
          pattern[length++] = j;
          seenBy[j] = k;
        }
        while (length > 0) pattern[--top] = pattern[--length];
      }
      const diagonal = work[k];
      pivots[k] = diagonal;
      work[k] = 0;
      for (; top < rows; top++) {
        const j = pattern[top];
        const value = work[j];
        work[j] = 0;
        for (let at = offsets[j], end = ends[j]; at < end; at++) {
          work[columnIndices[at]] -= values[at] * value;
        }
        pivots[k] -= (value / pivots[j]) * value;
        columnIndices[ends[j]] = k;
        values[ends[j]++] = value / pivots[j];
      }
      if (pivots[k] > rows * Number.EPSILON * Math.abs(diagonal)) continue;
      throw new SolverError(
        "not-positive-definite",
        `the matrix is not positive definite, as row ${this.#order[k]} (counted from 0) shows; ` +
          "use LU",
      );
    }
  }
}
