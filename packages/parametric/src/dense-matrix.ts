/** A square matrix on the host, as a list of rows. */
export type Matrix = Float64Array[];

export function zeroMatrix(rows: number, columns = rows): Matrix {
  const values = new Float64Array(rows * columns);
  return Array.from({ length: rows }, (_, i) => values.subarray(i * columns, (i + 1) * columns));
}

/** y += a x, from the entry `from` on. */
export function addScaled(y: Float64Array, a: number, x: Float64Array, from = 0): void {
  for (let i = from; i < x.length; i++) y[i] += a * x[i];
}

export function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** Solves A x = b by elimination with row pivoting. It overwrites A, and turns b into x. */
export function solveInPlace(a: Matrix, b: Float64Array): Float64Array {
  const n = b.length;
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i][k]) > Math.abs(a[pivot][k])) pivot = i;
    [a[k], a[pivot], b[k], b[pivot]] = [a[pivot], a[k], b[pivot], b[k]];
    for (let i = k + 1; i < n; i++) {
      const factor = -a[i][k] / a[k][k];
      if (factor === 0) continue;
      addScaled(a[i], factor, a[k], k + 1);
      b[i] += factor * b[k];
    }
  }
  for (let k = n - 1; k >= 0; k--) {
    for (let j = k + 1; j < n; j++) b[k] -= a[k][j] * b[j];
    b[k] /= a[k][k];
  }
  return b;
}

/** Whether all the pivots of a symmetric matrix are positive. It overwrites the matrix. */
export function isPositiveDefinite(a: Matrix): boolean {
  for (let k = 0; k < a.length; k++) {
    if (!(a[k][k] > 0)) return false;
    for (let i = k + 1; i < a.length; i++) addScaled(a[i], -a[k][i] / a[k][k], a[k], i);
  }
  return true;
}
