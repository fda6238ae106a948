import type { DeviceArray } from "./device-array.ts";
import type { Callable } from "./portable.ts";

/** A device array, as a kernel sees it. */
export interface KernelArray {
  [index: number]: number;
  readonly length: number;
  /** Never present: it keeps plain lists of numbers from passing as device arrays. */
  readonly push?: undefined;
}

/** A scalar argument that is marked as an integer. */
export class Int {
  readonly value: number;

  constructor(value: number) {
    if ((value | 0) !== value) {
      throw new RangeError(`int(${value}): expected a whole number that fits in 32 bits`);
    }
    this.value = value;
  }
}

/** Marks a scalar argument as an integer, so that a kernel can index with it. */
export function int(value: number): Int {
  return new Int(value);
}

/** An object that kernels see as something else, as `toJSON` does for JSON. */
export interface KernelConvertible<T> {
  toKernel(): Argument<T>;
}

/** What the host passes where a kernel expects a `T`. */
export type Argument<T> = T extends number
  ? number | Int
  : T extends boolean | string | undefined | Callable
    ? T
    : T extends readonly (infer Element)[]
      ? readonly Argument<Element>[] | KernelConvertible<T>
      : T extends KernelArray
        ? DeviceArray | KernelConvertible<T>
        : { readonly [Key in keyof T]: Argument<T[Key]> } | KernelConvertible<T>;

/**
 * Adds to an element that other indices of the launch may add to as well, and returns its
 * previous value. Put it in the kernel's scope. On reals the rounding depends on the order.
 */
export function atomicAdd(array: KernelArray, index: number, value: number): number {
  const previous = array[index];
  array[index] = previous + value;
  return previous;
}
