import {
  type Argument,
  type Device,
  int,
  type KernelArray,
  type Precision,
  portable,
} from "@tenel/device";
import {
  endOfRow,
  firstSlot,
  forEachSlot,
  type KernelStorage,
  oneRowAtATime,
  Storage,
} from "./storage.ts";

/** A warp on a GPU. On a CPU one vector, where that is wide, so a slice is read straight through. */
function heightOf(device: Device, precision: Precision): number {
  return device.backend === "webgpu" ? 32 : Math.max(8, device.lanes(precision));
}

interface Repack {
  readonly source: KernelStorage;
  readonly target: KernelStorage;
  readonly columns: number;
}

/** Padding repeats the column before it, so it adds nothing to the pattern or the traffic. */
const repackRow = portable({ forEachSlot, firstSlot, endOfRow }, (scope) => {
  return (row: number, { source, target, columns }: Repack): void => {
    let slot = scope.firstSlot(target, row);
    let column = Math.min(row, columns - 1);
    const put = (value: number): void => {
      target.columnIndices[slot] = column;
      target.values[slot] = value;
      slot += target.height;
    };
    scope.forEachSlot(source, row, (from) => {
      if (source.columnIndices[from] >= columns) return;
      column = source.columnIndices[from];
      put(source.values[from]);
    });
    for (const end = scope.endOfRow(target, row); slot < end; ) put(0);
  };
});

/** Brings a sliced copy up to date. */
export function repack(target: Storage, source: Storage): void {
  const args = { source, target, columns: int(target.layout.columns) };
  source.device.parallelFor(source.layout.rows, repackRow, args, oneRowAtATime);
}

/** The first so many columns of a matrix, in sliced Ellpack. */
export function slicedCopy(
  source: Storage,
  precision: Precision,
  columns = source.layout.columns,
): Storage {
  const { rows } = source.layout;
  const sliceHeight = heightOf(source.device, precision);
  const offsets = new Int32Array(Math.ceil(rows / sliceHeight) + 1);
  for (let slice = 0, slots = 0; slice * sliceHeight < rows; slice++) {
    const begin = slice * sliceHeight;
    slots += sliceHeight * source.width(begin, Math.min(rows, begin + sliceHeight));
    if (slots >= 2 ** 31) {
      throw new RangeError("padded to slices, this matrix is too large for an array; use CSR");
    }
    offsets[slice + 1] = slots;
  }
  const layout = { rows, columns, height: sliceHeight, offsets };
  const target = new Storage(source.device, precision, layout);
  repack(target, source);
  return target;
}

interface SlicedProduct {
  readonly matrix: KernelStorage;
  readonly x: KernelArray;
  readonly finish: (row: number, product: number, args: never) => void;
  readonly args: unknown;
}

/** Moves 12 bytes per slot in f64 and 8 in f32, all of them contiguous but those of x. */
const multiplySlice = (
  lane: number,
  slice: number,
  { matrix, x, finish, args }: SlicedProduct,
): void => {
  const { rows, height, offsets, columnIndices, values } = matrix;
  const end = offsets[slice + 1];
  let sum = 0;
  for (let slot = offsets[slice]; slot < end; slot += height) {
    sum += values[slot + lane] * x[columnIndices[slot + lane]];
  }
  const row = slice * height + lane;
  if (row < rows) finish(row, sum, args as never);
};

/** Hands each element of A x to the portable `finish`, in the same kernel. */
export function multiplySliced<Args>(
  matrix: Storage,
  x: Argument<KernelArray>,
  finish: (row: number, product: number, args: Args) => void,
  args: NoInfer<Argument<Args>>,
): void {
  const launch = { matrix, x, finish, args: args as never };
  matrix.device.parallelFor(
    [matrix.layout.height, matrix.offsets.length - 1],
    multiplySlice,
    launch,
  );
}

export const storeProduct = (row: number, product: number, { y }: { y: KernelArray }): void => {
  y[row] = product;
};
