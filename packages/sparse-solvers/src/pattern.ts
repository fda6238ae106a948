import type { Precision } from "@tenel/device";

/** The size of a matrix. */
export interface MatrixShape {
  readonly rows: number;
  /** Ghosts included. By default a square matrix with its ghost columns. */
  readonly columns?: number;
  /** How many of the last columns stand for values that a solver here does not own. */
  readonly ghostColumns?: number;
  /** By default `device.choosePrecision("f64")`. */
  readonly precision?: Precision;
}

export function checkedShape(shape: MatrixShape): Required<Omit<MatrixShape, "precision">> {
  const { rows, ghostColumns = 0, columns = rows + ghostColumns } = shape;
  const counts = { rows, ghostColumns, columns };
  for (const [name, count] of Object.entries(counts)) {
    if (Number.isInteger(count) && count >= 0) continue;
    throw new RangeError(`${name} must be a whole number from 0 up, not ${count}`);
  }
  return counts;
}

export function checkColumn(row: number, column: number, columns: number): void {
  if (Number.isInteger(column) && column >= 0 && column < columns) return;
  throw new RangeError(
    `row ${row} has an entry in column ${column}, but columns run from 0 to ${columns - 1}`,
  );
}
