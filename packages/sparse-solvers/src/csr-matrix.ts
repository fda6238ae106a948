import {
  type Device,
  type DeviceArray,
  type KernelArray,
  Owner,
  type Precision,
  type Resource,
} from "@tenel/device";
import { applyByRow, type Operator, type RowProduct, requireVector } from "./operator.ts";
import { checkColumn, checkedShape, type MatrixShape } from "./pattern.ts";

export interface CsrData extends MatrixShape {
  /** The entries of row `i` are those from `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: ArrayLike<number>;
  /** In any order within a row. Entries in the same place add up. */
  readonly columnIndices: ArrayLike<number>;
  /** Zeros by default. */
  readonly values?: ArrayLike<number>;
}

type Arrays = Readonly<Record<"offsets" | "columnIndices" | "values", KernelArray>>;

const multiply = (row: number, x: KernelArray, matrix: Arrays): number => {
  const { offsets, columnIndices, values } = matrix;
  const end = offsets[row + 1];
  let sum = 0;
  for (let entry = offsets[row]; entry < end; entry++) {
    sum += values[entry] * x[columnIndices[entry]];
  }
  return sum;
};

const diagonalKernel = (row: number, args: Arrays & { target: KernelArray }): void => {
  const { offsets, columnIndices, values, target } = args;
  let sum = 0;
  for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
    if (columnIndices[entry] === row) sum += values[entry];
  }
  target[row] = sum;
};

const launch = { vectorize: false };

/** Compressed sparse rows on the device. The pattern is fixed; kernels may rewrite `values`. */
export class CsrMatrix implements Operator, Resource {
  readonly device: Device;
  readonly precision: Precision;
  readonly rows: number;
  readonly columns: number;
  readonly ghostColumns: number;
  readonly offsets: DeviceArray<"i32">;
  readonly columnIndices: DeviceArray<"i32">;
  readonly values: DeviceArray<Precision>;
  readonly byRow: RowProduct;
  readonly #owner = new Owner();

  constructor(device: Device, data: CsrData) {
    const { rows, columns, ghostColumns } = checkedShape(data);
    checkEntries(data, columns);
    this.device = device;
    this.precision = data.precision ?? device.choosePrecision("f64");
    this.rows = rows;
    this.columns = columns;
    this.ghostColumns = ghostColumns;
    this.values = this.#owner.own(device.allocate(this.precision, data.columnIndices.length));
    this.offsets = this.#owner.own(device.upload("i32", data.offsets));
    this.columnIndices = this.#owner.own(device.upload("i32", data.columnIndices));
    if (data.values) this.values.write(data.values);
    const { offsets, columnIndices, values } = this;
    this.byRow = { multiply, data: { offsets, columnIndices, values }, launch };
  }

  apply(x: DeviceArray, y: DeviceArray): void {
    applyByRow(this, x, y);
  }

  diagonal(target: DeviceArray): void {
    requireVector("the diagonal", target, this.rows, this.precision);
    const { offsets, columnIndices, values } = this;
    const args = { offsets, columnIndices, values, target };
    this.device.parallelFor(this.rows, diagonalKernel, args, launch);
  }

  dispose(): void {
    this.#owner.dispose();
  }
}

function checkEntries({ rows, offsets, columnIndices, values }: CsrData, columns: number): void {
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
