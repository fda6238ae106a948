import type { DeviceArray, Precision, Resource } from "@tenel/device";
import { emptyMatrix, type HostMatrix } from "../matrices/host-matrix.ts";
import { multiplySliced, repack, slicedCopy, storeProduct } from "../matrices/slices.ts";
import { Storage } from "../matrices/storage.ts";

/** Pivots of the scaled matrix below this are rounding, left by the products that made it. */
const negligible = { f32: 1e-5, f64: 1e-12 };

/** Solves on the coarsest level by one product with a dense inverse. */
export class CoarsestSolver implements Resource {
  readonly #matrix: Storage;
  readonly #dense: Storage;
  readonly #inverse: Storage;

  constructor(matrix: Storage, precision: Precision) {
    const { rows } = matrix.layout;
    const full = emptyMatrix(rows, rows, rows * rows);
    for (let row = 0; row <= rows; row++) full.offsets[row] = row * rows;
    for (let entry = 0; entry < rows * rows; entry++) full.columnIndices[entry] = entry % rows;
    this.#matrix = matrix;
    this.#dense = Storage.upload(matrix.device, matrix.values.type, full);
    this.#inverse = slicedCopy(this.#dense, precision);
  }

  async update(): Promise<void> {
    const matrix = this.#matrix;
    this.#dense.values.write(invert(await matrix.read(), negligible[matrix.values.type]));
    repack(this.#inverse, this.#dense);
  }

  solve(b: DeviceArray, x: DeviceArray): void {
    multiplySliced(this.#inverse, b, storeProduct, { y: x });
  }

  dispose(): void {
    this.#dense.dispose();
    this.#inverse.dispose();
  }
}

/**
 * Gauss-Jordan elimination with full pivoting. What is left when the pivots run out is set to
 * zero, so a singular matrix, such as that of a pure Neumann problem, gets a generalised inverse.
 */
function invert(matrix: HostMatrix, leastPivot: number): Float64Array {
  const { rows: n, offsets, columnIndices, values } = matrix;
  const a = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let entry = offsets[i]; entry < offsets[i + 1]; entry++) {
      if (columnIndices[entry] < n) a[i * n + columnIndices[entry]] += values[entry];
    }
  }
  const scales = Float64Array.from({ length: n }, (_, i) => {
    const row = a.subarray(i * n, (i + 1) * n);
    return (Math.abs(row[i]) || Math.hypot(...row) || 1) ** -0.5;
  });
  for (let at = 0; at < a.length; at++) a[at] *= scales[Math.floor(at / n)] * scales[at % n];

  const columnOf = new Int32Array(n).fill(-1);
  const rowOf = new Int32Array(n).fill(-1);
  for (;;) {
    let [p, q, largest] = [-1, -1, leastPivot];
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n && columnOf[i] < 0; j++) {
        if (rowOf[j] < 0 && Math.abs(a[i * n + j]) > largest) {
          [p, q, largest] = [i, j, Math.abs(a[i * n + j])];
        }
      }
    }
    if (p < 0) break;
    [columnOf[p], rowOf[q]] = [q, p];
    exchange(a, n, p, q);
  }
  return a.map((_, at) => {
    const j = Math.floor(at / n);
    const i = at % n;
    if (rowOf[j] < 0 || columnOf[i] < 0) return 0;
    return scales[j] * scales[i] * a[rowOf[j] * n + columnOf[i]];
  });
}

/** Solves equation p of y = A x for unknown q, which swaps the roles of y_p and x_q. */
function exchange(a: Float64Array, n: number, p: number, q: number): void {
  const reciprocal = 1 / a[p * n + q];
  a[p * n + q] = -1;
  for (let j = 0; j < n; j++) a[p * n + j] *= -reciprocal;
  for (let i = 0; i < n; i++) {
    const factor = a[i * n + q];
    if (i === p || factor === 0) continue;
    a[i * n + q] = 0;
    for (let j = 0; j < n; j++) a[i * n + j] += factor * a[p * n + j];
  }
}
