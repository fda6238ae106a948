import { type CsrData, checkColumn, checkEntries, checkedShape } from "./pattern.ts";

/** Compressed sparse rows on the host, in f64. */
export interface HostMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly offsets: Int32Array;
  readonly columnIndices: Int32Array;
  readonly values: Float64Array;
}

/** A list of entries, counted from 0 and in any order. Entries in the same place add up. */
export interface Triplets {
  readonly rows: number;
  /** As many as rows by default. */
  readonly columns?: number;
  readonly rowIndices: ArrayLike<number>;
  readonly columnIndices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** Compressed rows with ascending, distinct columns. */
export function fromTriplets(triplets: Triplets): HostMatrix {
  const { rows, columns } = checkedShape(triplets);
  const { rowIndices, columnIndices, values } = triplets;
  const count = values.length;
  if (rowIndices.length !== count || columnIndices.length !== count) {
    throw new RangeError(
      `there are ${rowIndices.length} row indices and ${columnIndices.length} column indices ` +
        `for ${count} values`,
    );
  }
  for (let entry = 0; entry < count; entry++) {
    const row = rowIndices[entry];
    if (!(Number.isInteger(row) && row >= 0 && row < rows)) {
      throw new RangeError(`entry ${entry} is in row ${row}, but rows run from 0 to ${rows - 1}`);
    }
    checkColumn(row, columnIndices[entry], columns);
  }
  const matrix = allocateRows(rows, columns, rowIndices);
  const next = matrix.offsets.slice();
  for (let entry = 0; entry < count; entry++) {
    const slot = next[rowIndices[entry]]++;
    matrix.columnIndices[slot] = columnIndices[entry];
    matrix.values[slot] = values[entry];
  }
  return tidy(matrix);
}

/** Checks a user's matrix and tidies it. The result may share the given arrays. */
export function toHostMatrix(data: CsrData | Triplets): HostMatrix {
  if ("rowIndices" in data) return fromTriplets(data);
  checkEntries(data);
  const { rows, columns } = checkedShape(data);
  const integers = (list: ArrayLike<number>): Int32Array =>
    list instanceof Int32Array ? list : new Int32Array(list);
  const { values = new Float64Array(data.columnIndices.length) } = data;
  return tidy({
    rows,
    columns,
    offsets: integers(data.offsets),
    columnIndices: integers(data.columnIndices),
    values: values instanceof Float64Array ? values : new Float64Array(values),
  });
}

/** The matrix with ascending, distinct columns in each row: itself, if it has them. */
export function tidy(matrix: HostMatrix): HostMatrix {
  if (isTidy(matrix)) return matrix;
  const { rows, columns, offsets, columnIndices, values } = transposed(transposed(matrix));
  let count = 0;
  for (let row = 0, entry = 0; row < rows; row++) {
    for (const first = count; entry < offsets[row + 1]; entry++) {
      if (count > first && columnIndices[count - 1] === columnIndices[entry]) {
        values[count - 1] += values[entry];
      } else {
        columnIndices[count] = columnIndices[entry];
        values[count++] = values[entry];
      }
    }
    offsets[row + 1] = count;
  }
  return trimmed({ rows, columns, offsets, columnIndices, values });
}

function isTidy({ rows, offsets, columnIndices }: HostMatrix): boolean {
  for (let row = 0; row < rows; row++) {
    for (let entry = offsets[row] + 1; entry < offsets[row + 1]; entry++) {
      if (columnIndices[entry] <= columnIndices[entry - 1]) return false;
    }
  }
  return true;
}

/** Without the spare room at the end of its arrays. */
export function trimmed(matrix: HostMatrix): HostMatrix {
  const { rows, columns, offsets, columnIndices, values } = matrix;
  const count = offsets[rows];
  return {
    rows,
    columns,
    offsets,
    columnIndices: columnIndices.subarray(0, count),
    values: values.subarray(0, count),
  };
}

/** No entries yet, but room for so many. */
export function emptyMatrix(rows: number, columns: number, capacity: number): HostMatrix {
  return {
    rows,
    columns,
    offsets: new Int32Array(rows + 1),
    columnIndices: new Int32Array(capacity),
    values: new Float64Array(capacity),
  };
}

/** The matrix itself if it has room for so many entries, or else a roomier copy. */
export function withRoom(matrix: HostMatrix, capacity: number): HostMatrix {
  if (capacity <= matrix.values.length) return matrix;
  const { rows, columns, offsets } = matrix;
  const length = Math.ceil(1.5 * capacity);
  const [columnIndices, values] = [new Int32Array(length), new Float64Array(length)];
  columnIndices.set(matrix.columnIndices);
  values.set(matrix.values);
  return { rows, columns, offsets, columnIndices, values };
}

function allocateRows(rows: number, columns: number, rowOfEntry: ArrayLike<number>): HostMatrix {
  const matrix = emptyMatrix(rows, columns, rowOfEntry.length);
  const { offsets } = matrix;
  for (let entry = 0; entry < rowOfEntry.length; entry++) offsets[rowOfEntry[entry] + 1]++;
  for (let row = 0; row < rows; row++) offsets[row + 1] += offsets[row];
  return matrix;
}

/** Aᵀ, with ascending columns. */
export function transposed(matrix: HostMatrix): HostMatrix {
  const { rows, columns, offsets, columnIndices, values } = matrix;
  const result = allocateRows(columns, rows, columnIndices);
  const [next, indices, entries] = [result.offsets.slice(), result.columnIndices, result.values];
  for (let row = 0; row < rows; row++) {
    for (let entry = offsets[row], end = offsets[row + 1]; entry < end; entry++) {
      const slot = next[columnIndices[entry]]++;
      indices[slot] = row;
      entries[slot] = values[entry];
    }
  }
  return result;
}

export function selectEntries(
  matrix: HostMatrix,
  isKept: (row: number, column: number) => boolean,
): HostMatrix {
  const { rows, columns, offsets, columnIndices, values } = matrix;
  const part = emptyMatrix(rows, columns, values.length);
  for (let row = 0, count = 0; row < rows; row++) {
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      if (!isKept(row, columnIndices[entry])) continue;
      part.columnIndices[count] = columnIndices[entry];
      part.values[count++] = values[entry];
    }
    part.offsets[row + 1] = count;
  }
  return trimmed(part);
}

/** Without the columns past the last row, which are ghosts. */
export function squarePart(matrix: HostMatrix): HostMatrix {
  const { rows, columns } = matrix;
  if (columns === rows) return matrix;
  return { ...selectEntries(matrix, (_, column) => column < rows), columns: rows };
}
