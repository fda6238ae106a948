import {
  type Argument,
  type Device,
  type DeviceArray,
  int,
  type KernelArray,
  Owner,
  type Precision,
  portable,
  type Resource,
} from "@tenel/device";
import { emptyMatrix, type HostMatrix } from "./host-matrix.ts";

/** A `Storage`, as a kernel sees it. */
export interface KernelStorage {
  readonly rows: number;
  readonly height: number;
  readonly offsets: KernelArray;
  readonly columnIndices: KernelArray;
  readonly values: KernelArray;
}

/** Where the rows of a matrix lie. */
export interface Layout {
  readonly rows: number;
  readonly columns: number;
  /** The rows in a slice, and so the distance between two slots of a row. */
  readonly height: number;
  /** The first slot of each slice, and then the end. */
  readonly offsets: Int32Array;
}

/** For kernels in which each index walks along a row of its own. */
export const oneRowAtATime = { vectorize: false } as const;

export const firstSlot = ({ height, offsets }: KernelStorage, row: number): number =>
  height === 1 ? offsets[row] : offsets[Math.floor(row / height)] + (row % height);

export const endOfRow = ({ height, offsets }: KernelStorage, row: number): number =>
  height === 1 ? offsets[row + 1] : offsets[Math.floor(row / height) + 1];

export const forEachSlot = portable({ firstSlot, endOfRow }, ({ firstSlot, endOfRow }) => {
  return (matrix: KernelStorage, row: number, visit: (slot: number) => void): void => {
    const end = endOfRow(matrix, row);
    for (let slot = firstSlot(matrix, row); slot < end; slot += matrix.height) visit(slot);
  };
});

/**
 * The arrays of a matrix in any format. Rows are grouped in slices, each padded with zeros to its
 * longest row and stored slot by slot. CSR has slices of one row and Ellpack has a single slice,
 * so one compiled set-up kernel serves every format.
 */
export class Storage implements Resource {
  readonly device: Device;
  readonly layout: Layout;
  readonly offsets: DeviceArray<"i32">;
  readonly columnIndices: DeviceArray<"i32">;
  readonly values: DeviceArray<Precision>;
  readonly #owner = new Owner();

  constructor(device: Device, precision: Precision, layout: Layout) {
    const { rows, columns, height, offsets } = layout;
    const slots = offsets[offsets.length - 1];
    this.device = device;
    this.layout = { rows, columns, height, offsets };
    this.values = this.#owner.own(device.allocate(precision, slots));
    this.columnIndices = this.#owner.own(device.allocate("i32", slots));
    this.offsets = this.#owner.own(device.upload("i32", offsets));
  }

  static upload(device: Device, precision: Precision, matrix: HostMatrix): Storage {
    const storage = new Storage(device, precision, { ...matrix, height: 1 });
    storage.columnIndices.write(matrix.columnIndices);
    storage.values.write(matrix.values);
    return storage;
  }

  /** The most slots in the rows from `begin` up to `end`. */
  width(begin = 0, end = this.layout.rows): number {
    const { height, offsets } = this.layout;
    let most = 0;
    for (let slice = Math.floor(begin / height); slice * height < end; slice++) {
      most = Math.max(most, offsets[slice + 1] - offsets[slice]);
    }
    return most / height;
  }

  /** The rows as they are stored: in no order, and with their padding. */
  async read(): Promise<HostMatrix> {
    const { rows, columns, height, offsets } = this.layout;
    const [columnIndices, stored] = await Promise.all([
      this.columnIndices.read(),
      this.values.read(),
    ]);
    const values = stored instanceof Float64Array ? stored : new Float64Array(stored);
    if (height === 1) return { rows, columns, offsets, columnIndices, values };
    const lastWidth = rows > 0 ? this.width(rows - 1) : 0;
    const unused = ((offsets.length - 1) * height - rows) * lastWidth;
    const matrix = emptyMatrix(rows, columns, values.length - unused);
    for (let row = 0, count = 0; row < rows; row++) {
      const slice = Math.floor(row / height);
      for (let slot = offsets[slice] + (row % height); slot < offsets[slice + 1]; slot += height) {
        matrix.columnIndices[count] = columnIndices[slot];
        matrix.values[count++] = values[slot];
      }
      matrix.offsets[row + 1] = count;
    }
    return matrix;
  }

  toKernel(): Argument<KernelStorage> {
    const { offsets, columnIndices, values, layout } = this;
    return { rows: int(layout.rows), height: int(layout.height), offsets, columnIndices, values };
  }

  dispose(): void {
    this.#owner.dispose();
  }
}
