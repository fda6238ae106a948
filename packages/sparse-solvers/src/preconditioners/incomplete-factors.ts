import {
  emptyMatrix,
  type HostMatrix,
  selectEntries,
  trimmed,
  withRoom,
} from "../matrices/host-matrix.ts";
import { diagonalOf } from "../matrices/properties.ts";
import { SolverError } from "../solver-error.ts";
import type { Triangle } from "./substitution.ts";

/** Below this share of its row's largest entry, a pivot is only rounding. */
const leastPivot = 1e-14;

export function triangleOf(
  matrix: HostMatrix,
  side: Triangle["side"],
  diagonal: Float64Array,
): Triangle {
  const isInside = (row: number, column: number): boolean =>
    side === "lower" ? column < row : column > row;
  return { side, entries: selectEntries(matrix, isInside), diagonal };
}

export function zeroPivot(row: number): SolverError {
  return new SolverError(
    "zero-pivot",
    `row ${row} (counted from 0) has a zero pivot; use a direct solver, which pivots`,
  );
}

function largestInRow({ offsets, values }: HostMatrix, row: number): number {
  let largest = 0;
  for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
    largest = Math.max(largest, Math.abs(values[entry]));
  }
  return largest;
}

/** Gaussian elimination within the pattern, with the diagonal enlarged by the share `shift`. */
function eliminateInPattern(matrix: HostMatrix, shift: number): [HostMatrix, Float64Array] {
  const { rows, offsets, columnIndices } = matrix;
  const values = matrix.values.slice();
  const pivots = diagonalOf(matrix).map((value) => value * (1 + shift));
  const placeOf = new Int32Array(rows).fill(-1);
  for (let row = 0; row < rows; row++) {
    const [begin, end] = [offsets[row], offsets[row + 1]];
    for (let entry = begin; entry < end; entry++) placeOf[columnIndices[entry]] = entry;
    for (let entry = begin; entry < end && columnIndices[entry] < row; entry++) {
      const k = columnIndices[entry];
      values[entry] /= pivots[k];
      for (let at = offsets[k + 1] - 1; at >= offsets[k] && columnIndices[at] > k; at--) {
        const column = columnIndices[at];
        if (column === row) pivots[row] -= values[entry] * values[at];
        else if (placeOf[column] >= begin) values[placeOf[column]] -= values[entry] * values[at];
      }
    }
  }
  return [{ ...matrix, values }, pivots];
}

function split(factors: HostMatrix, pivots: Float64Array): Triangle[] {
  const ones = new Float64Array(factors.rows).fill(1);
  return [triangleOf(factors, "lower", ones), triangleOf(factors, "upper", pivots)];
}

/** ILU(0) of a tidy matrix. */
export function incompleteLU(matrix: HostMatrix): Triangle[] {
  const [factors, pivots] = eliminateInPattern(matrix, 0);
  const row = pivots.findIndex(
    (pivot, at) => !(Math.abs(pivot) > leastPivot * largestInRow(matrix, at)),
  );
  if (row >= 0) throw zeroPivot(row);
  return split(factors, pivots);
}

/**
 * IC(0), as L and D Lᵀ. Dropped fill can turn a pivot negative even where the matrix is definite;
 * then the diagonal is enlarged until none is, as Manteuffel (1980) proposed.
 */
export function incompleteCholesky(matrix: HostMatrix): Triangle[] {
  const diagonal = diagonalOf(matrix);
  for (let shift = 0; shift < 1e4 && diagonal.every((value) => value > 0); ) {
    const [factors, pivots] = eliminateInPattern(matrix, shift);
    if (pivots.every((pivot, row) => pivot > 1e-10 * diagonal[row])) return split(factors, pivots);
    shift = Math.max(1e-3, 2 * shift);
  }
  throw new SolverError("not-positive-definite", "the matrix is not positive definite; use ILU");
}

export interface Dropping {
  /** Entries below this share of their row's largest are dropped. 1e-4 by default. */
  readonly dropTolerance?: number;
  /** How many entries a row of L, and one of U, may have beyond the matrix's. 10 by default. */
  readonly fill?: number;
}

/** Saad's (1994) ILUT of a tidy matrix. */
export function thresholdLU(matrix: HostMatrix, dropping: Required<Dropping>): Triangle[] {
  const { rows, offsets, columnIndices, values } = matrix;
  const factors = [0, 1].map(() => emptyMatrix(rows, rows, values.length));
  const [pivots, work] = [new Float64Array(rows), new Float64Array(rows)];
  const seenBy = new Int32Array(rows).fill(-1);
  for (let row = 0; row < rows; row++) {
    const largest = largestInRow(matrix, row);
    const threshold = dropping.dropTolerance * largest;
    // The columns yet to be eliminated descend, so that the next one is the last.
    const [waiting, left, right]: number[][] = [[], [], []];
    const add = (column: number, value: number): void => {
      if (seenBy[column] !== row) {
        seenBy[column] = row;
        work[column] = 0;
        if (column > row) right.push(column);
        if (column < row) insertDescending(waiting, column);
      }
      work[column] += value;
    };
    add(row, 0);
    for (let at = offsets[row + 1] - 1; at >= offsets[row]; at--)
      add(columnIndices[at], values[at]);
    const limits = [waiting.length + dropping.fill, right.length + dropping.fill];
    const upper = factors[1];
    for (let k = waiting.pop(); k !== undefined; k = waiting.pop()) {
      if (Math.abs(work[k]) <= threshold) continue;
      left.push(k);
      for (let at = upper.offsets[k]; at < upper.offsets[k + 1]; at++) {
        add(upper.columnIndices[at], (-work[k] / pivots[k]) * upper.values[at]);
      }
    }
    pivots[row] = work[row];
    if (!(Math.abs(work[row]) > leastPivot * largest)) throw zeroPivot(row);
    for (const [side, columns] of [left, right].entries()) {
      const kept = columns.filter((column) => Math.abs(work[column]) > threshold);
      if (kept.length > limits[side]) {
        kept.sort((i, j) => Math.abs(work[j]) - Math.abs(work[i])).length = limits[side];
      }
      let slot = factors[side].offsets[row];
      factors[side] = withRoom(factors[side], slot + kept.length);
      for (const column of kept) {
        factors[side].columnIndices[slot] = column;
        factors[side].values[slot++] = work[column] / (side === 0 ? pivots[column] : 1);
      }
      factors[side].offsets[row + 1] = slot;
    }
  }
  return [
    { side: "lower", entries: trimmed(factors[0]), diagonal: new Float64Array(rows).fill(1) },
    { side: "upper", entries: trimmed(factors[1]), diagonal: pivots },
  ];
}

function insertDescending(list: number[], value: number): void {
  let at = list.length;
  for (; at > 0 && list[at - 1] < value; at--) list[at] = list[at - 1];
  list[at] = value;
}
