import {
  type DeviceArray,
  type KernelArray,
  Owner,
  type Precision,
  type Resource,
} from "@tenel/device";
import { multiplySliced, repack, slicedCopy, storeProduct } from "../matrices/slices.ts";
import type { Storage } from "../matrices/storage.ts";
import { BlockInverse } from "../preconditioners/block-jacobi.ts";
import { spectralRadius } from "../preconditioners/spectrum.ts";
import { VectorSpace } from "../vector-space.ts";

export interface SmootherSettings {
  readonly blockSize: number;
  readonly precision: Precision;
  readonly sweeps: number;
  readonly symmetric: boolean;
}

type Arrays<Name extends string> = Readonly<Record<Name, KernelArray>>;

const storeResidual = (row: number, product: number, { b, r }: Arrays<"b" | "r">): void => {
  r[row] = b[row] - product;
};

const relax = (
  row: number,
  product: number,
  { b, x, y, inverse, weight }: Arrays<"b" | "x" | "y" | "inverse"> & { weight: number },
): void => {
  y[row] = x[row] + weight * inverse[row] * (b[row] - product);
};

/**
 * The share of the spectrum that is left to the coarser levels. Convection moves eigenvalues off
 * the real axis, where the large weights of a wide interval would amplify the error.
 */
const lowerEnds = { symmetric: 0.15, general: 0.4 };

/**
 * Sweeps of x += ω D⁻¹ (b - A x), whose weights are the reciprocal roots of a Chebyshev polynomial.
 * With one unknown per node a sweep is one kernel, and moves 8 bytes per entry in f32.
 */
export class Smoother implements Resource {
  readonly blocks: BlockInverse;
  /** Of D⁻¹ A, from above. */
  radius = 1;
  readonly #source: Storage;
  readonly #matrix: Storage;
  readonly #sweeps: number;
  readonly #lowerEnd: number;
  readonly #space: VectorSpace;
  readonly #spare: DeviceArray;
  readonly #work: DeviceArray;
  readonly #owner = new Owner();

  constructor(source: Storage, { blockSize, precision, sweeps, symmetric }: SmootherSettings) {
    const { rows } = source.layout;
    this.#source = source;
    this.#sweeps = sweeps;
    this.#lowerEnd = symmetric ? lowerEnds.symmetric : lowerEnds.general;
    this.blocks = this.#owner.own(new BlockInverse(source, blockSize, precision));
    this.#matrix = this.#owner.own(slicedCopy(source, precision, rows));
    this.#space = this.#owner.own(new VectorSpace(source.device, precision, rows));
    this.#spare = this.#space.vector();
    this.#work = this.#space.vector();
  }

  /** Takes the source's new values. */
  async update(): Promise<void> {
    repack(this.#matrix, this.#source);
    await this.measure();
  }

  /** Inverts the diagonal and estimates the radius, as the first cycle needs. */
  async measure(): Promise<void> {
    const [x, y] = [this.#work, this.#spare];
    this.blocks.update();
    this.radius = await spectralRadius(this.#space, x, () => {
      multiplySliced(this.#matrix, x, storeProduct, { y });
      this.blocks.scale(y, x, 1);
    });
  }

  /**
   * Smooths from zero, has `correct` improve that iterate from its residual, and smooths again
   * into `result`.
   */
  cycle(
    b: DeviceArray,
    result: DeviceArray,
    correct?: (r: DeviceArray, x: DeviceArray) => void,
  ): void {
    // A fused sweep writes to the other of two vectors, and there is an odd number of them.
    const isFused = this.blocks.size === 1;
    let [x, y] = isFused ? [this.#spare, result] : [result, this.#spare];
    const sweep = (root: number): void => {
      const weight = this.#weight(root);
      if (isFused) {
        multiplySliced(this.#matrix, x, relax, { b, x, y, inverse: this.blocks.inverse, weight });
        [x, y] = [y, x];
      } else {
        multiplySliced(this.#matrix, x, storeResidual, { b, r: y });
        this.blocks.scale(y, x, weight, true);
      }
    };
    this.blocks.scale(b, x, this.#weight(0));
    for (let root = 1; root < this.#sweeps; root++) sweep(root);
    if (correct) {
      multiplySliced(this.#matrix, x, storeResidual, { b, r: y });
      correct(y, x);
    }
    for (let root = 0; root < this.#sweeps; root++) sweep(root);
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #weight(root: number): number {
    const position = Math.cos((Math.PI * (root + 0.5)) / this.#sweeps);
    return 2 / (this.radius * (1 + this.#lowerEnd + (1 - this.#lowerEnd) * position));
  }
}
