import { type Argument, type Device, type KernelArray, Owner } from "@tenel/device";
import { CsrMatrix } from "./csr-matrix.ts";
import { toHostMatrix } from "./host-matrix.ts";
import { checkedShape, type MatrixShape } from "./pattern.ts";
import type { RowKernel } from "./sparse-matrix.ts";
import { type KernelStorage, oneRowAtATime, Storage } from "./storage.ts";

interface Assembly {
  readonly kernel: RowKernel<never>;
  readonly args: unknown;
}

const countRow = (row: number, { kernel, args, sizes }: Assembly & { sizes: KernelArray }) => {
  let size = 0;
  kernel(row, () => size++, args as never);
  sizes[row + 1] = size;
};

const fillRow = (row: number, { kernel, args, matrix }: Assembly & { matrix: KernelStorage }) => {
  let slot = matrix.offsets[row];
  const add = (column: number, value: number): void => {
    matrix.columnIndices[slot] = column;
    matrix.values[slot++] = value;
  };
  kernel(row, add, args as never);
};

/**
 * A new matrix with the pattern and the values that a kernel states. The kernel runs twice, and
 * must add the same entries both times.
 */
export async function assembleMatrix<Args>(
  device: Device,
  shape: MatrixShape,
  kernel: RowKernel<Args>,
  args: NoInfer<Argument<Args>>,
): Promise<CsrMatrix> {
  const { rows, columns, ghostColumns } = checkedShape(shape);
  const precision = shape.precision ?? device.choosePrecision("f64");
  const [given, options] = [
    { kernel, args: args as never },
    { ...oneRowAtATime, precision },
  ];
  const owner = new Owner();
  try {
    const sizes = owner.own(device.allocate("i32", rows + 1));
    device.parallelFor(rows, countRow, { ...given, sizes }, options);
    const offsets = await sizes.read();
    for (let row = 0; row < rows; row++) offsets[row + 1] += offsets[row];
    const matrix = owner.own(new Storage(device, precision, { rows, columns, height: 1, offsets }));
    device.parallelFor(rows, fillRow, { ...given, matrix }, options);
    const host = toHostMatrix(await matrix.read());
    return new CsrMatrix(device, { ...host, ghostColumns, links: shape.links, precision });
  } finally {
    owner.dispose();
  }
}
