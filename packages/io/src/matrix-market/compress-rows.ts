/** A sparse matrix in compressed rows, as `CsrMatrix` takes it. Indices start at 0. */
export interface CompressedRows {
  readonly rows: number;
  readonly columns: number;
  /** The entries of row `i` are those from `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: Int32Array;
  /** Rising within each row. */
  readonly columnIndices: Int32Array;
  readonly values: Float64Array;
}

/** Sorts triplets by row and column, and adds up those in the same place. */
export function compressRows(
  rows: number,
  columns: number,
  [i, j, a]: readonly [Int32Array, Int32Array, Float64Array],
): CompressedRows {
  const unsorted = i.map((_, entry) => entry);
  const order = sortBy(i, rows, sortBy(j, columns, unsorted));
  const offsets = new Int32Array(rows + 1);
  const columnIndices = new Int32Array(order.length);
  const values = new Float64Array(order.length);
  let count = 0;
  for (let row = 0, k = 0; row < rows; row++) {
    for (; k < order.length && i[order[k]] === row; k++) {
      const column = j[order[k]];
      if (count === offsets[row] || columnIndices[count - 1] !== column) {
        columnIndices[count++] = column;
      }
      values[count - 1] += a[order[k]];
    }
    offsets[row + 1] = count;
  }
  return {
    rows,
    columns,
    offsets,
    columnIndices: columnIndices.subarray(0, count),
    values: values.subarray(0, count),
  };
}

/** A stable counting sort of entries by their keys. */
function sortBy(keys: Int32Array, keyCount: number, entries: Int32Array): Int32Array {
  const next = new Int32Array(keyCount + 1);
  for (let k = 0; k < keys.length; k++) next[keys[k] + 1]++;
  for (let key = 0; key < keyCount; key++) next[key + 1] += next[key];
  const sorted = new Int32Array(entries.length);
  for (let k = 0; k < entries.length; k++) sorted[next[keys[entries[k]]]++] = entries[k];
  return sorted;
}
