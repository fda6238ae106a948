import type { Device, DeviceArray, KernelArray } from "@tenel/device";
import { applyByRow, type RowProduct } from "../operator.ts";
import { type CsrData, checkEntries, checkedShape } from "./pattern.ts";
import { SparseMatrix, storageOf } from "./sparse-matrix.ts";
import { oneRowAtATime, Storage } from "./storage.ts";

type Arrays = Readonly<Record<"offsets" | "columnIndices" | "values", KernelArray>>;

/** Moves 12 bytes per entry in f64, and 4 per row, besides the vectors. */
const multiply = (row: number, x: KernelArray, matrix: Arrays): number => {
  const { offsets, columnIndices, values } = matrix;
  const end = offsets[row + 1];
  let sum = 0;
  for (let entry = offsets[row]; entry < end; entry++) {
    sum += values[entry] * x[columnIndices[entry]];
  }
  return sum;
};

/** Checks a user's compressed rows, and copies them to the device as they are. */
export function uploadRows(device: Device, data: CsrData): Storage {
  checkEntries(data);
  const layout = { ...checkedShape(data), height: 1, offsets: new Int32Array(data.offsets) };
  const storage = new Storage(device, data.precision ?? device.choosePrecision("f64"), layout);
  storage.columnIndices.write(data.columnIndices);
  if (data.values) storage.values.write(data.values);
  return storage;
}

/** Compressed sparse rows on the device. `values` keeps the order in which they were given. */
export class CsrMatrix extends SparseMatrix {
  readonly offsets: DeviceArray<"i32">;
  readonly byRow: RowProduct;

  constructor(device: Device, data: CsrData) {
    super(data, uploadRows(device, data));
    const { offsets, columnIndices, values } = this[storageOf];
    this.offsets = offsets;
    this.byRow = { multiply, data: { offsets, columnIndices, values }, launch: oneRowAtATime };
  }

  apply(x: DeviceArray, y: DeviceArray): void {
    applyByRow(this, x, y);
  }
}
