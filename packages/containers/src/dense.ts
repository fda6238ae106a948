import { portable } from "@tenel/device";

/** A list of rows. In a kernel its size is known beforehand, and it lives in registers. */
export type DenseMatrix = readonly (readonly number[])[];

/** P A = L U. */
export interface DenseFactors {
  /** U on and above the diagonal; below it L, whose diagonal is all ones. */
  readonly lu: number[][];
  /** The row of A that each row comes from. */
  readonly order: number[];
  /** The determinant of P. */
  readonly sign: number;
}

/** Rows swap by selection rather than by index, so that neighbouring lanes can pivot differently. */
const factor = (matrix: DenseMatrix): DenseFactors => {
  const size = matrix.length;
  const lu = matrix.map((row) => row.slice());
  const order = matrix.map((_, row) => row);
  let sign = 1;
  for (let k = 0; k < size; k++) {
    for (let row = k + 1; row < size; row++) {
      const swaps = Math.abs(lu[row][k]) > Math.abs(lu[k][k]);
      const exchange = (a: number[], i: number, b: number[], j: number): void => {
        const kept = a[i];
        a[i] = swaps ? b[j] : kept;
        b[j] = swaps ? kept : b[j];
      };
      for (let column = 0; column < size; column++) exchange(lu[k], column, lu[row], column);
      exchange(order, k, order, row);
      sign = swaps ? -sign : sign;
    }
    // Under a zero pivot the column is zero already; skipping it keeps the determinant 0, not NaN.
    const inverse = lu[k][k] === 0 ? 0 : 1 / lu[k][k];
    for (let row = k + 1; row < size; row++) {
      lu[row][k] *= inverse;
      for (let column = k + 1; column < size; column++) {
        lu[row][column] -= lu[row][k] * lu[k][column];
      }
    }
  }
  return { lu, order, sign };
};

const solve = ({ lu, order }: DenseFactors, rightSide: readonly number[]): number[] => {
  const x = order.map((row) => rightSide[row]);
  for (let row = 0; row < x.length; row++) {
    for (let column = 0; column < row; column++) x[row] -= lu[row][column] * x[column];
  }
  for (let row = x.length - 1; row >= 0; row--) {
    for (let column = row + 1; column < x.length; column++) x[row] -= lu[row][column] * x[column];
    x[row] /= lu[row][row];
  }
  return x;
};

const determinant = ({ lu, sign }: DenseFactors): number =>
  lu.reduce((product, row, at) => product * row[at], sign);

const transpose = (matrix: DenseMatrix): number[][] =>
  matrix[0].map((_, column) => matrix.map((row) => row[column]));

const apply = (matrix: DenseMatrix, vector: readonly number[]): number[] =>
  matrix.map((row) => row.reduce((sum, entry, column) => sum + entry * vector[column], 0));

const multiply = portable({ apply, transpose }, ({ apply, transpose }) => {
  return (a: DenseMatrix, b: DenseMatrix): number[][] => a.map((row) => apply(transpose(b), row));
});

const inverse = portable({ solve, transpose }, ({ solve, transpose }) => {
  return (factors: DenseFactors): number[][] => {
    const unit = (one: number): number[] => factors.order.map((_, at) => (at === one ? 1 : 0));
    return transpose(factors.order.map((_, column) => solve(factors, unit(column))));
  };
});

/** Small dense matrices, on the host or, with `dense` in a kernel's scope, one for each index. */
export const dense = {
  /** LU with partial pivoting, of a square matrix. */
  factor,
  /** The x of A x = b. It is not finite if A is exactly singular. */
  solve,
  determinant,
  inverse,
  /** A x. */
  apply,
  /** A B. */
  multiply,
  transpose,
} as const;
