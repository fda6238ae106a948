import type { GhostLink } from "@tenel/containers";
import type { Precision } from "@tenel/device";
import { requireCount } from "../solver-error.ts";

/** The size of a matrix. */
export interface MatrixShape {
  readonly rows: number;
  /** Ghosts included. By default a square matrix with its ghost columns. */
  readonly columns?: number;
  /** How many of the last columns stand for values that a solver here does not own. */
  readonly ghostColumns?: number;
  /**
   * Makes this one rank's part of a distributed matrix: which owned columns go to each other rank,
   * and which ghost columns that fills. Every rank must give a list, if only an empty one.
   */
  readonly links?: readonly GhostLink[];
  /** By default `device.choosePrecision("f64")`. */
  readonly precision?: Precision;
}

export interface CsrData extends MatrixShape {
  /** The entries of row `i` are those from `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: ArrayLike<number>;
  /** In any order within a row. Entries in the same place add up. */
  readonly columnIndices: ArrayLike<number>;
  /** Zeros by default. */
  readonly values?: ArrayLike<number>;
}

export function checkedShape(
  shape: MatrixShape,
): Required<Omit<MatrixShape, "precision" | "links">> {
  const { rows, ghostColumns = 0, columns = rows + ghostColumns } = shape;
  const counts = { rows, ghostColumns, columns };
  for (const [name, count] of Object.entries(counts)) requireCount(name, count, 0);
  for (const { rank, send, receive } of shape.links ?? []) {
    checkLinked(`sends rank ${rank}`, send, "owned", 0, columns - ghostColumns);
    checkLinked(`fills from rank ${rank}`, receive, "ghost", columns - ghostColumns, columns);
  }
  return counts;
}

function checkLinked(
  use: string,
  list: Int32Array,
  kind: string,
  begin: number,
  end: number,
): void {
  const stray = list.find((column) => !(column >= begin && column < end));
  if (stray === undefined) return;
  throw new RangeError(
    `a link ${use} column ${stray}, but the ${end - begin} ${kind} columns start at ${begin}`,
  );
}

export function checkColumn(row: number, column: number, columns: number): void {
  if (Number.isInteger(column) && column >= 0 && column < columns) return;
  throw new RangeError(
    `row ${row} has an entry in column ${column}, but columns run from 0 to ${columns - 1}`,
  );
}

export function checkEntries(data: CsrData): void {
  const { rows, columns } = checkedShape(data);
  const { offsets, columnIndices, values } = data;
  const count = columnIndices.length;
  if (offsets.length !== rows + 1 || offsets[0] !== 0 || offsets[rows] !== count) {
    throw new RangeError(
      `offsets must hold ${rows + 1} numbers, from 0 to the number of entries, ${count}`,
    );
  }
  if (values && values.length !== count) {
    throw new RangeError(`there are ${values.length} values for ${count} column indices`);
  }
  for (let row = 0; row < rows; row++) {
    const end = offsets[row + 1];
    if (!(Number.isInteger(end) && end >= offsets[row] && end <= count)) {
      throw new RangeError(`row ${row} runs from offset ${offsets[row]} to ${end}, of ${count}`);
    }
    for (let entry = offsets[row]; entry < end; entry++) {
      checkColumn(row, columnIndices[entry], columns);
    }
  }
}
