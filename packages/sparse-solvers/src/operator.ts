import type { Device, DeviceArray, KernelArray, LaunchOptions, Precision } from "@tenel/device";

/** A linear map on device vectors: a matrix, or anything that can multiply like one. */
export interface Operator {
  readonly device: Device;
  readonly precision: Precision;
  readonly rows: number;
  readonly columns: number;
  /** How many of the last columns stand for values that a solver here does not own. */
  readonly ghostColumns?: number;
  /** y = A x */
  apply(x: DeviceArray, y: DeviceArray): void;
  /** Fills the ghosts of x from other ranks. A solver awaits it before each product. */
  exchangeGhosts?(x: DeviceArray): void | Promise<void>;
  /** Writes the diagonal, for the preconditioners that need it. */
  diagonal?(target: DeviceArray): void;
  /** Lets solvers fuse the product with the dot products that follow it. */
  readonly byRow?: RowProduct;
}

/** A product, one row at a time. */
export interface RowProduct {
  /** Portable. Gives element `row` of A x. */
  readonly multiply: (row: number, x: KernelArray, data: never) => number;
  /** The kernel argument that `multiply` gets. */
  readonly data: unknown;
  readonly launch?: LaunchOptions;
}

/** An approximate inverse M⁻¹ of an operator. */
export interface Preconditioner {
  /** Of the vectors that `apply` takes, if not the operator's. A solver converts between them. */
  readonly precision?: Precision;
  /** Follows a change of the operator's values. Await it before the next solve. */
  update(): void | Promise<void>;
  /** z = M⁻¹ r. A solver awaits it. */
  apply(r: DeviceArray, z: DeviceArray): void | Promise<void>;
  /** M⁻¹ itself if it is diagonal, which lets solvers fuse it into their updates. */
  readonly scaling?: DeviceArray;
}

/** A `RowProduct` as kernels see it. */
export interface Product {
  readonly multiply: RowProduct["multiply"];
  readonly data: unknown;
}

const multiplyKernel = (
  row: number,
  { product, x, y }: { product: Product; x: KernelArray; y: KernelArray },
): void => {
  y[row] = product.multiply(row, x, product.data as never);
};

/** y = A x, for an operator that has a row product. */
export function applyByRow(
  operator: Operator & { readonly byRow: RowProduct },
  x: DeviceArray,
  y: DeviceArray,
): void {
  requireProduct(operator, x, y);
  const { multiply, data, launch } = operator.byRow;
  const args = { product: { multiply, data: data as never }, x, y };
  operator.device.parallelFor(operator.rows, multiplyKernel, args, launch);
}

export function requireProduct(operator: Operator, x: DeviceArray, y: DeviceArray): void {
  requireVector("x", x, operator.columns, operator.precision);
  requireVector("y", y, operator.rows, operator.precision);
  if (x === y) throw new RangeError("a product cannot overwrite its input; use two arrays");
}

export function requireVector(
  name: string,
  vector: DeviceArray,
  length: number,
  precision: Precision,
): void {
  if (vector.length === length && vector.type === precision) return;
  throw new RangeError(
    `${name} is ${vector.length} × ${vector.type}, but the matrix needs ${length} × ${precision}`,
  );
}
