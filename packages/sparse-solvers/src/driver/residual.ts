import type { HostMatrix } from "../matrices/host-matrix.ts";

const splitter = 2 ** 27 + 1;

/** What rounding took from `product` = a b, by Dekker's (1971) splitting. */
function productError(a: number, b: number, product: number): number {
  const aHigh = splitter * a - (splitter * a - a);
  const bHigh = splitter * b - (splitter * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * b - A x, as if computed in twice the precision. The huge x of a nearly singular matrix could
 * otherwise round its own residual away.
 */
export function residualOf(matrix: HostMatrix, b: Float64Array, x: Float64Array): Float64Array {
  const { rows, offsets, columnIndices, values } = matrix;
  const residual = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    let sum = b[row];
    let error = 0;
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      const term = -values[entry] * x[columnIndices[entry]];
      const next = sum + term;
      error += sum - (next - (next - sum)) + (term - (next - sum));
      error += productError(-values[entry], x[columnIndices[entry]], term);
      sum = next;
    }
    // Splitting overflows a little before the product does.
    residual[row] = Number.isFinite(error) ? sum + error : sum;
  }
  return residual;
}

/** The Euclidean norm, safe from overflow and underflow. */
export function normOf(vector: Float64Array): number {
  let largest = 0;
  let sum = 0;
  for (let i = 0; i < vector.length; i++) largest = Math.max(largest, Math.abs(vector[i]));
  if (largest === 0) return 0;
  for (let i = 0; i < vector.length; i++) sum += (vector[i] / largest) ** 2;
  return largest * Math.sqrt(sum);
}
