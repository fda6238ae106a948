import {
  emptyMatrix,
  type HostMatrix,
  type Triplets,
  transposed,
  withRoom,
} from "../matrices/host-matrix.ts";
import type { CsrData } from "../matrices/pattern.ts";
import { diagonalOf, requireRightSide, systemMatrix } from "../matrices/properties.ts";
import { SolverError } from "../solver-error.ts";
import { columnOrder, symmetricOrder } from "./minimum-degree.ts";
import { Reach } from "./reach.ts";

export interface SparseLUOptions {
  /** Unknowns without a pivot are then set to zero: check the residual. */
  readonly allowSingular?: boolean;
  /** The share of its column's largest entry up to which a pivot counts as zero; 4 ε rows. */
  readonly zeroPivot?: number;
}

/** The diagonal entry, for which the order was made, is the pivot if it has this share of the best. */
const pivotThreshold = 0.01;

/**
 * P R A Q = L U on the host, in f64, by Gilbert and Peierls' (1988) method. R scales the rows, P
 * comes from threshold partial pivoting, and Q from minimum degree.
 */
export class SparseLU {
  #rank = 0;
  readonly #scales: Float64Array;
  /** The row, the column and the pivot of each step. */
  readonly #pivotRows: Int32Array;
  readonly #pivotColumns: Int32Array;
  readonly #pivots: Float64Array;
  /** The columns of L and of U, without their diagonals. Both keep the row numbers of A. */
  #lower: HostMatrix;
  #upper: HostMatrix;

  constructor(data: CsrData | Triplets, options: SparseLUOptions = {}) {
    const matrix = systemMatrix(data);
    const { rows, offsets, values } = matrix;
    this.#scales = new Float64Array(rows).map((_, row) => {
      const entries = values.subarray(offsets[row], offsets[row + 1]);
      return entries.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
    });
    this.#pivotRows = new Int32Array(rows);
    this.#pivotColumns = new Int32Array(rows);
    this.#pivots = new Float64Array(rows);
    this.#lower = emptyMatrix(rows, rows, values.length);
    this.#upper = emptyMatrix(rows, rows, values.length);
    const weak = diagonalOf(matrix).filter(
      (value, row) => Math.abs(value) < pivotThreshold * this.#scales[row],
    );
    const order = weak.length <= 0.05 * rows ? symmetricOrder(matrix) : columnOrder(matrix);
    this.#eliminate(transposed(matrix), order, options.zeroPivot ?? 4 * rows * Number.EPSILON);
    if (this.#rank === rows || options.allowSingular) return;
    throw new SolverError("singular", `the matrix is singular, of rank ${this.#rank} in ${rows}`);
  }

  /** The number of pivots that are more than rounding. */
  get rank(): number {
    return this.#rank;
  }

  /** In L and U together. */
  get entries(): number {
    return this.#lower.offsets[this.#rank] + this.#upper.offsets[this.#rank] + this.#rank;
  }

  solve(b: ArrayLike<number>): Float64Array {
    requireRightSide(b, this.#scales.length);
    const y = this.#scales.map((scale, row) => b[row] / scale);
    const x = new Float64Array(y.length);
    for (let k = 0; k < this.#rank; k++) subtractColumn(y, this.#lower, k, y[this.#pivotRows[k]]);
    for (let k = this.#rank - 1; k >= 0; k--) {
      x[this.#pivotColumns[k]] = y[this.#pivotRows[k]] / this.#pivots[k];
      subtractColumn(y, this.#upper, k, x[this.#pivotColumns[k]]);
    }
    return x;
  }

  /** Column by column: each is a sparse triangular solve with the columns of L before it. */
  #eliminate(columns: HostMatrix, order: Int32Array, zeroPivot: number): void {
    const { rows, offsets, columnIndices, values } = columns;
    const stepOf = new Int32Array(rows).fill(-1);
    const [work, reach] = [new Float64Array(rows), new Reach(stepOf)];
    for (const column of order) {
      const starts = columnIndices.subarray(offsets[column], offsets[column + 1]);
      const pattern = reach.from(starts, this.#lower);
      for (const [at, row] of starts.entries()) {
        work[row] = values[offsets[column] + at] / this.#scales[row];
      }
      let [best, bestSize, largest] = [-1, 0, 0];
      for (const row of pattern) {
        const size = Math.abs(work[row]);
        largest = Math.max(largest, size);
        if (stepOf[row] >= 0) subtractColumn(work, this.#lower, stepOf[row], work[row]);
        else if (size > bestSize) [best, bestSize] = [row, size];
      }
      if (bestSize > zeroPivot * largest) {
        const isFit = stepOf[column] < 0 && Math.abs(work[column]) >= pivotThreshold * bestSize;
        this.#store(pattern, work, stepOf, isFit ? column : best, column);
      }
      for (const row of pattern) work[row] = 0;
    }
  }

  #store(
    pattern: Int32Array,
    work: Float64Array,
    stepOf: Int32Array,
    pivotRow: number,
    column: number,
  ): void {
    const k = this.#rank++;
    this.#lower = withRoom(this.#lower, this.#lower.offsets[k] + pattern.length);
    this.#upper = withRoom(this.#upper, this.#upper.offsets[k] + pattern.length);
    for (const { offsets } of [this.#lower, this.#upper]) offsets[k + 1] = offsets[k];
    for (const row of pattern) {
      if (row === pivotRow) continue;
      const { offsets, columnIndices, values } = stepOf[row] < 0 ? this.#lower : this.#upper;
      columnIndices[offsets[k + 1]] = row;
      values[offsets[k + 1]++] = stepOf[row] < 0 ? work[row] / work[pivotRow] : work[row];
    }
    stepOf[pivotRow] = k;
    this.#pivotRows[k] = pivotRow;
    this.#pivotColumns[k] = column;
    this.#pivots[k] = work[pivotRow];
  }
}

function subtractColumn(y: Float64Array, factor: HostMatrix, k: number, weight: number): void {
  const { offsets, columnIndices, values } = factor;
  for (let at = offsets[k], end = offsets[k + 1]; at < end; at++) {
    y[columnIndices[at]] -= weight * values[at];
  }
}
