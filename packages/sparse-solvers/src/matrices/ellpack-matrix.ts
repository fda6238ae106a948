import { copy } from "@tenel/containers";
import { type Device, type DeviceArray, int, type KernelArray, portable } from "@tenel/device";
import { applyByRow, type RowProduct, requireVector } from "../operator.ts";
import { checkColumn, checkedShape, type MatrixShape } from "./pattern.ts";
import { SparseMatrix } from "./sparse-matrix.ts";
import { Storage } from "./storage.ts";

export interface EllpackData extends MatrixShape {
  /** The number of slots in each row. */
  readonly width: number;
  /**
   * The column of a slot, or -1 for an unused one, whose value must stay zero. Products are
   * fastest when slot 0, and no other, holds the diagonal.
   */
  column(row: number, slot: number): number;
  /** Zeros by default. */
  value?(row: number, slot: number): number;
}

interface Arrays {
  readonly columnIndices: KernelArray;
  readonly values: KernelArray;
  readonly stride: number;
  readonly isDiagonalFirst: boolean;
}

/** One for each width, so that matrices of that width share their compiled kernels. */
const products = new Map<number, RowProduct["multiply"]>();

/**
 * Moves 12 bytes per slot in f64, all of them contiguous but those of x. The width is compiled
 * in, so that the loop unrolls.
 */
function productOf(width: number): RowProduct["multiply"] {
  const product =
    products.get(width) ??
    portable({ width }, ({ width }) => (row: number, x: KernelArray, matrix: Arrays): number => {
      const { columnIndices, values, stride, isDiagonalFirst } = matrix;
      let sum = isDiagonalFirst ? values[row] * x[row] : 0;
      for (let slot = isDiagonalFirst ? 1 : 0; slot < width; slot++) {
        sum += values[slot * stride + row] * x[columnIndices[slot * stride + row]];
      }
      return sum;
    });
  products.set(width, product);
  return product;
}

/**
 * A matrix with equally many slots in each row, stored slot by slot so that neighbouring rows
 * vectorise. The pattern is fixed; kernels may rewrite `values[slot * stride + row]`.
 */
export class EllpackMatrix extends SparseMatrix {
  readonly width: number;
  /** The distance between two slots of a row. */
  readonly stride: number;
  readonly byRow: RowProduct;
  readonly #isDiagonalFirst: boolean;

  constructor(device: Device, data: EllpackData) {
    const { rows, columns } = checkedShape(data);
    const { width } = data;
    if (!Number.isInteger(width) || width < 1 || (columns === 0 && rows > 0)) {
      throw new RangeError(`a matrix needs a slot and a column, not ${width} and ${columns}`);
    }
    // An odd multiple of 16 keeps slots aligned, and out of each other's cache sets.
    const stride = 16 * (Math.ceil(rows / 16) | 1);
    const indices = new Int32Array(width * stride);
    const entries = data.value && new Float64Array(width * stride);
    let isDiagonalFirst = true;
    for (let row = 0; row < rows; row++) {
      for (let slot = 0; slot < width; slot++) {
        const column = data.column(row, slot);
        const isUsed = column !== -1;
        if (isUsed) checkColumn(row, column, columns);
        if ((column === row) !== (slot === 0)) isDiagonalFirst = false;
        indices[slot * stride + row] = isUsed ? column : Math.min(row, columns - 1);
        if (entries && isUsed) entries[slot * stride + row] = data.value?.(row, slot) ?? 0;
      }
    }
    const layout = { rows, columns, height: stride, offsets: Int32Array.of(0, indices.length) };
    super(data, new Storage(device, data.precision ?? device.choosePrecision("f64"), layout));
    const { columnIndices, values } = this;
    columnIndices.write(indices);
    if (entries) values.write(entries);
    this.width = width;
    this.stride = stride;
    this.#isDiagonalFirst = isDiagonalFirst;
    const arrays = { columnIndices, values, stride: int(stride), isDiagonalFirst };
    this.byRow = { multiply: productOf(width), data: arrays };
  }

  apply(x: DeviceArray, y: DeviceArray): void {
    applyByRow(this, x, y);
  }

  override diagonal(target: DeviceArray): void {
    requireVector("the diagonal", target, this.rows, this.precision);
    if (this.#isDiagonalFirst) copy(target, this.values.view(0, this.rows));
    else super.diagonal(target);
  }
}
