import { formatDecimal } from "../bytes/decimal.ts";
import { joinBytes } from "../bytes/join.ts";

interface SparseRows {
  readonly rows: number;
  /** As many as rows by default. */
  readonly columns?: number;
  readonly offsets: ArrayLike<number>;
  readonly columnIndices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** A matrix as a list of entries, or a vector as one column, with every digit. */
export function writeMatrixMarket(data: SparseRows | ArrayLike<number>): Uint8Array {
  return joinBytes("offsets" in data ? matrixLines(data) : vectorLines(data));
}

function* vectorLines(vector: ArrayLike<number>): Generator<string> {
  yield `%%MatrixMarket matrix array real general\n${vector.length} 1\n`;
  for (let i = 0; i < vector.length; i++) yield `${formatDecimal(vector[i])}\n`;
}

function* matrixLines(matrix: SparseRows): Generator<string> {
  const { rows, columns = rows, offsets, columnIndices, values } = matrix;
  const count = offsets[rows];
  if (offsets.length !== rows + 1 || columnIndices.length !== count || values.length !== count) {
    throw new RangeError(
      `offsets must hold ${rows + 1} numbers, and end at the length of columnIndices and values`,
    );
  }
  yield `%%MatrixMarket matrix coordinate real general\n${rows} ${columns} ${count}\n`;
  for (let row = 0; row < rows; row++) {
    for (let k = offsets[row]; k < offsets[row + 1]; k++) {
      yield `${row + 1} ${columnIndices[k] + 1} ${formatDecimal(values[k])}\n`;
    }
  }
}
