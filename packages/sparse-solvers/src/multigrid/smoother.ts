import { fill } from "@tenel/containers";
import { type DeviceArray, Owner, type Precision, type Resource } from "@tenel/device";
import type { HostMatrix } from "../matrices/host-matrix.ts";
import type { Storage } from "../matrices/storage.ts";
import { BlockInverse } from "../preconditioners/block-jacobi.ts";
import { spectralRadius } from "../preconditioners/spectrum.ts";
import { VectorSpace } from "../vector-space.ts";
import { BlockRows } from "./block-rows.ts";
import { SlicedRows } from "./sliced-rows.ts";

export interface SmootherSettings {
  readonly blockSize: number;
  readonly precision: Precision;
  readonly sweeps: number;
  readonly symmetric: boolean;
}

/**
 * The share of the spectrum that is left to the coarser levels. Convection moves eigenvalues off
 * the real axis, where the large weights of a wide interval would amplify the error.
 */
const lowerEnds = { symmetric: 0.15, general: 0.4 };

/**
 * Sweeps of x += ω D⁻¹ (b - A x), whose weights are the reciprocal roots of a Chebyshev polynomial.
 * A sweep is one kernel.
 */
export class Smoother implements Resource {
  readonly blocks: BlockInverse;
  /** Of D⁻¹ A, from above. */
  radius = 1;
  readonly #matrix: BlockRows | SlicedRows;
  readonly #sweeps: number;
  readonly #lowerEnd: number;
  readonly #space: VectorSpace;
  readonly #spare: DeviceArray;
  readonly #work: DeviceArray;
  readonly #owner = new Owner();

  /** `pattern` is the source on the host, without its ghost columns. */
  constructor(source: Storage, pattern: HostMatrix, settings: SmootherSettings) {
    const { blockSize, precision, sweeps, symmetric } = settings;
    const { rows } = source.layout;
    this.#sweeps = sweeps;
    this.#lowerEnd = symmetric ? lowerEnds.symmetric : lowerEnds.general;
    this.blocks = this.#owner.own(new BlockInverse(source, blockSize, precision));
    this.#matrix = this.#owner.own(
      blockSize === 1
        ? new SlicedRows(source, precision)
        : new BlockRows(source, pattern, blockSize, precision),
    );
    this.#space = this.#owner.own(new VectorSpace(source.device, precision, rows));
    this.#spare = this.#space.vector();
    this.#work = this.#space.vector();
  }

  /** Takes the source's new values. */
  async update(): Promise<void> {
    this.#matrix.update();
    await this.measure();
  }

  /** Inverts the diagonal and estimates the radius, as the first cycle needs. */
  async measure(): Promise<void> {
    const [x, y] = [this.#work, this.#spare];
    this.blocks.update();
    this.radius = await spectralRadius(this.#space, x, () => {
      fill(y, 0);
      this.#matrix.sweep(y, x, y);
      this.blocks.scale(y, x, -1);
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
    // A sweep writes to the other of two vectors, and there is an odd number of them.
    let [x, y] = [this.#spare, result];
    const sweep = (root: number): void => {
      this.#matrix.sweep(b, x, y, this.blocks.inverse, this.#weight(root));
      [x, y] = [y, x];
    };
    this.blocks.scale(b, x, this.#weight(0));
    for (let root = 1; root < this.#sweeps; root++) sweep(root);
    if (correct) {
      this.#matrix.sweep(b, x, y);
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
