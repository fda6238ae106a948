import { Reduction } from "@tenel/containers";
import {
  type Device,
  type DeviceArray,
  int,
  type KernelArray,
  Owner,
  type Precision,
  type Resource,
} from "@tenel/device";

interface Combination {
  readonly target: KernelArray;
  readonly a: number;
  readonly x: KernelArray;
  readonly b: number;
  readonly y: KernelArray;
}

/** A term with the weight 0 is not read, so what an earlier solve left in it does no harm. */
const combineKernel = (i: number, { target, a, x, b, y }: Combination): void => {
  target[i] = (a !== 0 ? a * x[i] : 0) + (b !== 0 ? b * y[i] : 0);
};

const dotKernel = (i: number, { x, y }: Record<"x" | "y", KernelArray>): number => x[i] * y[i];

const stretches = 256;

interface Squares {
  readonly x: KernelArray;
  readonly sums: KernelArray;
  readonly span: number;
  readonly count: number;
}

const squaresKernel = (stretch: number, { x, sums, span, count }: Squares): void => {
  const end = Math.min(count, (stretch + 1) * span);
  let sum = 0;
  for (let i = stretch * span; i < end; i++) sum += x[i] * x[i];
  sums[stretch] = sum;
};

/** A hash whose products stay below 2³¹, so that every back end gives the same numbers. */
const noiseKernel = (i: number, { target, seed }: { target: KernelArray; seed: number }): void => {
  let hash = (i & 0xffff) + 7919 * seed;
  for (let round = 0; round < 3; round++) {
    hash = (((hash ^ (hash >> 9)) & 0xffff) * 30_269 + (i >> 16) + round) >> 5;
  }
  target[i] = ((hash & 0xffff) + 0.5) / 0x8000 - 1;
};

/**
 * The few operations that most methods are built on. They share three kernels, so a new method
 * compiles nothing. Only the first `length` elements of a vector count; any others are ghosts.
 */
export class VectorSpace implements Resource {
  readonly #device: Device;
  readonly #precision: Precision;
  readonly #length: number;
  readonly #sum: Reduction<"sum">;
  readonly #squares: DeviceArray | undefined;
  readonly #owner = new Owner();

  constructor(device: Device, precision: Precision, length: number) {
    this.#device = device;
    this.#precision = precision;
    this.#length = length;
    this.#sum = this.#owner.own(new Reduction(device, precision, "sum"));
    if (device.communicator.size === 1) return;
    this.#squares = this.#owner.own(device.allocate(precision, stretches));
  }

  /** A vector of zeros, which lasts as long as the space. */
  vector(ghosts = 0): DeviceArray {
    return this.#owner.own(this.#device.allocate(this.#precision, this.#length + ghosts));
  }

  vectors(count: number): DeviceArray[] {
    return Array.from({ length: count }, () => this.vector());
  }

  /** target = a x + b y. The target may be x or y. */
  combine(target: DeviceArray, a: number, x: DeviceArray, b = 0, y = x): void {
    this.#device.parallelFor(this.#length, combineKernel, { target, a, x, b, y });
  }

  /** target += a x */
  add(target: DeviceArray, a: number, x: DeviceArray): void {
    this.combine(target, a, x, 1, target);
  }

  dot(x: DeviceArray, y: DeviceArray): Promise<number> {
    return this.#sum.read(this.#length, dotKernel, { x, y });
  }

  async norm(x: DeviceArray): Promise<number> {
    return Math.sqrt(await this.dot(x, x));
  }

  /** Of this rank's elements alone. Unlike `dot` and `norm`, it waits for no other rank. */
  async localNorm(x: DeviceArray): Promise<number> {
    const sums = this.#squares;
    const length = this.#length;
    if (!sums) return this.norm(x);
    const args = { x, sums, span: int(Math.ceil(length / stretches)), count: int(length) };
    this.#device.parallelFor(stretches, squaresKernel, args, { vectorize: false });
    return Math.sqrt([...(await sums.read())].reduce((total, sum) => total + sum));
  }

  /** Repeatable numbers between -1 and 1 that look random. */
  noise(target: DeviceArray, seed: number): void {
    this.#device.parallelFor(this.#length, noiseKernel, { target, seed: int(seed) });
  }

  dispose(): void {
    this.#owner.dispose();
  }
}
