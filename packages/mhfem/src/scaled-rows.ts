import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import type { EllpackMatrix, Operator } from "@tenel/sparse-solvers";

/** An operator whose rows kernels can multiply one at a time. */
export type RowOperator = Operator & Required<Pick<Operator, "byRow">>;

export type RowProduct = Pick<RowOperator["byRow"], "multiply" | "data">;

interface Scaled extends RowProduct {
  readonly scales: KernelArray;
}

const scaledRow = (row: number, x: KernelArray, { multiply, data, scales }: Scaled): number =>
  scales[row] * multiply(row, x, data as never);

const productKernel = portable({ scaledRow }, ({ scaledRow }) => {
  return (row: number, { x, y, scaled }: { x: KernelArray; y: KernelArray; scaled: Scaled }) => {
    y[row] = scaledRow(row, x, scaled);
  };
});

/** The matrix with each row multiplied by its scale. It follows the values of both. */
export function scaledRows(matrix: EllpackMatrix, scales: DeviceArray): RowOperator {
  const { device, precision, rows, columns, byRow } = matrix;
  const scaled = { multiply: byRow.multiply, data: byRow.data as never, scales };
  return {
    ...{ device, precision, rows, columns },
    byRow: { multiply: scaledRow, data: scaled },
    ...(matrix.links && {
      ghostColumns: columns - rows,
      exchangeGhosts: (x) => matrix.exchangeGhosts(x),
    }),
    apply: (x, y) => device.parallelFor(rows, productKernel, { x, y, scaled }),
  };
}
