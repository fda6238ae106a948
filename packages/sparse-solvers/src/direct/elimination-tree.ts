import { fromTriplets, type HostMatrix } from "../matrices/host-matrix.ts";

/** The shape of a Cholesky factor. */
export interface EliminationTree {
  /** The row of the first entry below the diagonal in each column, or -1. */
  readonly parents: Int32Array;
  /** The entries below the diagonal in each column. */
  readonly counts: Int32Array;
  /** The multiplications that factoring takes. */
  readonly work: number;
}

/** A with its rows and columns in an order, folded onto its lower triangle by halving A + Aᵀ. */
export function foldInOrder(matrix: HostMatrix, order: Int32Array): HostMatrix {
  const { rows, offsets } = matrix;
  const placeOf = new Int32Array(rows);
  for (const [place, row] of order.entries()) placeOf[row] = place;
  const [rowIndices, columnIndices] = [0, 1].map(() => new Int32Array(offsets[rows]));
  const values = matrix.values.slice();
  for (let row = 0; row < rows; row++) {
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      const place = placeOf[matrix.columnIndices[entry]];
      rowIndices[entry] = Math.max(placeOf[row], place);
      columnIndices[entry] = Math.min(placeOf[row], place);
      if (place !== placeOf[row]) values[entry] /= 2;
    }
  }
  return fromTriplets({ rows, rowIndices, columnIndices, values });
}

/** Row k of L is the union of the paths from the entries of row k of A up to k (Liu 1990). */
export function eliminationTree(lower: HostMatrix, maxWork = Infinity): EliminationTree {
  const { rows, offsets, columnIndices } = lower;
  const parents = new Int32Array(rows).fill(-1);
  const [counts, seenBy] = [new Int32Array(rows), new Int32Array(rows)];
  let work = 0;
  for (let k = 0; k < rows && work <= maxWork; k++) {
    seenBy[k] = k;
    for (let entry = offsets[k]; entry < offsets[k + 1]; entry++) {
      for (let j = columnIndices[entry]; seenBy[j] !== k; j = parents[j]) {
        if (parents[j] < 0) parents[j] = k;
        seenBy[j] = k;
        work += ++counts[j];
      }
    }
  }
  return { parents, counts, work };
}
