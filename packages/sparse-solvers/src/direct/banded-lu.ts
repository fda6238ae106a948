import { requireRightSide } from "../matrices/properties.ts";
import { SolverError } from "../solver-error.ts";

export interface BandedData {
  /**
   * An odd number of diagonals, from the lowest to the highest, each with one element for every
   * row: of three, `diagonals[0][i]` multiplies x[i - 1].
   */
  readonly diagonals: readonly ArrayLike<number>[];
  /** Whether entries that fall outside the matrix wrap around it. If not, they are ignored. */
  readonly cyclic?: boolean;
}

/**
 * LU with partial pivoting for a tridiagonal, banded or cyclic matrix, on the host, in f64. A cycle
 * is numbered from both ends in turn, which makes it a plain band of twice the width.
 */
export class BandedLU {
  readonly #placeOf: Int32Array;
  /** The diagonals on each side. Pivoting fills as many again above. */
  readonly #reach: number;
  /** Entry (i, j) lies at `3 * reach * i + reach + j`. */
  readonly #band: Float64Array;
  readonly #swaps: Int32Array;

  constructor({ diagonals, cyclic = false }: BandedData) {
    const rows = diagonals[0]?.length;
    if (diagonals.length % 2 === 0 || diagonals.some(({ length }) => length !== rows)) {
      throw new RangeError("give an odd number of diagonals, each with one element for every row");
    }
    const half = (diagonals.length - 1) / 2;
    const placeOf = new Int32Array(rows).map((_, i) =>
      cyclic ? Math.min(2 * i, 2 * (rows - i) - 1) : i,
    );
    this.#placeOf = placeOf;
    this.#reach = cyclic ? 2 * half : half;
    this.#band = new Float64Array((3 * this.#reach + 1) * rows);
    this.#swaps = new Int32Array(rows);
    const sizes = new Float64Array(rows);
    for (const [at, diagonal] of diagonals.entries()) {
      for (let i = 0; i < rows; i++) {
        const j = cyclic ? (i + at - half + half * rows) % rows : i + at - half;
        if (j < 0 || j >= rows) continue;
        if (!Number.isFinite(diagonal[i])) {
          throw new SolverError("non-finite", `diagonals[${at}][${i}] is ${diagonal[i]}`);
        }
        this.#band[this.#start(placeOf[i]) + placeOf[j]] += diagonal[i];
        sizes[placeOf[i]] += Math.abs(diagonal[i]);
      }
    }
    this.#eliminate(sizes);
  }

  solve(b: ArrayLike<number>): Float64Array {
    const [band, reach, rows] = [this.#band, this.#reach, this.#swaps.length];
    requireRightSide(b, rows);
    const y = new Float64Array(rows);
    for (let i = 0; i < rows; i++) y[this.#placeOf[i]] = b[i];
    for (let k = 0; k < rows; k++) {
      swap(y, k, this.#swaps[k]);
      for (let i = k + 1; i <= k + reach && i < rows; i++) y[i] -= band[this.#start(i) + k] * y[k];
    }
    for (let i = rows - 1; i >= 0; i--) {
      const row = this.#start(i);
      for (let j = i + 1; j <= i + 2 * reach && j < rows; j++) y[i] -= band[row + j] * y[j];
      y[i] /= band[row + i];
    }
    return y.map((_, i) => y[this.#placeOf[i]]);
  }

  #start(row: number): number {
    return (3 * row + 1) * this.#reach;
  }

  /** Pivots are compared as shares of the `sizes` of their rows. */
  #eliminate(sizes: Float64Array): void {
    const [band, reach, rows] = [this.#band, this.#reach, sizes.length];
    const share = (i: number, k: number): number =>
      Math.abs(band[this.#start(i) + k]) / sizes[i] || 0;
    for (let k = 0; k < rows; k++) {
      const lastRow = Math.min(rows - 1, k + reach);
      const lastColumn = Math.min(rows - 1, k + 2 * reach);
      let best = k;
      for (let i = k + 1; i <= lastRow; i++) if (share(i, k) > share(best, k)) best = i;
      if (share(best, k) <= rows * Number.EPSILON) {
        throw new SolverError("singular", "the banded matrix is singular");
      }
      const pivotRow = this.#start(k);
      this.#swaps[k] = best;
      swap(sizes, k, best);
      for (let j = k; j <= lastColumn; j++) swap(band, pivotRow + j, this.#start(best) + j);
      for (let i = k + 1; i <= lastRow; i++) {
        const row = this.#start(i);
        band[row + k] /= band[pivotRow + k];
        for (let j = k + 1; j <= lastColumn; j++)
          band[row + j] -= band[row + k] * band[pivotRow + j];
      }
    }
  }
}

function swap(list: Float64Array, i: number, j: number): void {
  const kept = list[i];
  list[i] = list[j];
  list[j] = kept;
}
