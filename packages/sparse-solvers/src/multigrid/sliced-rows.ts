import type { DeviceArray, KernelArray, Precision, Resource } from "@tenel/device";
import { multiplySliced, repack, slicedCopy } from "../matrices/slices.ts";
import type { Storage } from "../matrices/storage.ts";

type Arrays<Name extends string> = Readonly<Record<Name, KernelArray>>;

const storeResidual = (row: number, product: number, { b, y }: Arrays<"b" | "y">): void => {
  y[row] = b[row] - product;
};

const relax = (
  row: number,
  product: number,
  { b, x, y, inverse, weight }: Arrays<"b" | "x" | "y" | "inverse"> & { weight: number },
): void => {
  y[row] = x[row] + weight * inverse[row] * (b[row] - product);
};

/** A smoother's copy of a matrix with one unknown per node. It moves 8 bytes per entry in f32. */
export class SlicedRows implements Resource {
  readonly #source: Storage;
  readonly #matrix: Storage;

  constructor(source: Storage, precision: Precision) {
    this.#source = source;
    this.#matrix = slicedCopy(source, precision, source.layout.rows);
  }

  /** Takes the source's new values. */
  update(): void {
    repack(this.#matrix, this.#source);
  }

  /** y = x + weight · inverse (b - A x), or without an inverse y = b - A x. */
  sweep(b: DeviceArray, x: DeviceArray, y: DeviceArray, inverse?: DeviceArray, weight = 0): void {
    if (inverse) multiplySliced(this.#matrix, x, relax, { b, x, y, inverse, weight });
    else multiplySliced(this.#matrix, x, storeResidual, { b, y });
  }

  dispose(): void {
    this.#matrix.dispose();
  }
}
