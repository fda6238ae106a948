import { requireSquare, SolverError } from "../solver-error.ts";
import { type HostMatrix, type Triplets, toHostMatrix } from "./host-matrix.ts";
import type { CsrData } from "./pattern.ts";

export function diagonalOf({ rows, offsets, columnIndices, values }: HostMatrix): Float64Array {
  const diagonal = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      if (columnIndices[entry] === row) diagonal[row] += values[entry];
    }
  }
  return diagonal;
}

/**
 * Whether a square matrix equals its transpose, to a share of each row's size. It compares A v
 * with Aᵀ v for one irregular v, which takes a single pass over rows in any order.
 */
export function isSymmetric(matrix: HostMatrix, tolerance = 1e-12): boolean {
  const { rows, offsets, columnIndices, values } = matrix;
  const [probe, difference, size] = [0, 1, 2].map(() => new Float64Array(rows));
  for (let row = 0, state = 1; row < rows; row++) {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    probe[row] = 1 + state / 2 ** 32;
  }
  for (let row = 0; row < rows; row++) {
    let product = 0;
    let sum = 0;
    for (let entry = offsets[row], end = offsets[row + 1]; entry < end; entry++) {
      const column = columnIndices[entry];
      if (column === row) continue;
      product += values[entry] * probe[column];
      sum += Math.abs(values[entry]);
      difference[column] -= values[entry] * probe[row];
    }
    difference[row] += product;
    size[row] = sum;
  }
  for (let row = 0; row < rows; row++) {
    if (!(Math.abs(difference[row]) <= tolerance * size[row])) return false;
  }
  return true;
}

export function requireFinite({ rows, offsets, columnIndices, values }: HostMatrix): void {
  for (let row = 0; row < rows; row++) {
    for (let entry = offsets[row], end = offsets[row + 1]; entry < end; entry++) {
      if (Number.isFinite(values[entry])) continue;
      const place = `row ${row}, column ${columnIndices[entry]} (counted from 0)`;
      throw new SolverError("non-finite", `the matrix holds ${values[entry]} in ${place}`);
    }
  }
}

export function requireSymmetric(matrix: HostMatrix, tolerance?: number): void {
  if (isSymmetric(matrix, tolerance)) return;
  throw new SolverError("not-symmetric", "the matrix is not symmetric; use LU, ILU or GMRES");
}

/** A user's matrix, tidied, if it is square and finite. */
export function systemMatrix(data: CsrData | Triplets): HostMatrix {
  const matrix = toHostMatrix(data);
  requireSquare(matrix);
  requireFinite(matrix);
  return matrix;
}

export function requireRightSide(b: ArrayLike<number>, rows: number): void {
  if (b.length === rows) return;
  throw new RangeError(`b has ${b.length} elements, but the matrix has ${rows} rows`);
}
