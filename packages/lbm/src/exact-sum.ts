import { Reduction } from "@tenel/containers";
import { type Argument, type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { oneByOne } from "./boundary/treatment.ts";
import type { Lattice } from "./lattice.ts";

interface Terms<Args> {
  readonly term: (at: number, args: Args) => number;
  readonly args: Args;
}

/**
 * A term as a multiple of 2^-26 and one of 2^-55. Up to 2^24 of either add up in f64 without
 * rounding (Demmel and Nguyen 2013), if the terms are less than 8.
 */
const split = portable(
  { high: 2 ** -26, low: 2 ** -55 },
  ({ high, low }) =>
    <Args>(at: number, { term, args }: Terms<Args>): number[] => {
      const value = term(at, args);
      const upper = Math.floor(value / high) * high;
      return [upper, Math.floor((value - upper) / low + 0.5) * low];
    },
);

const unsplit = <Args>(at: number, { term, args }: Terms<Args>): number[] => [term(at, args), 0];

function join(_: number, { parts, total }: Record<string, KernelArray>): void {
  total[0] = parts[0] + parts[1];
}

/**
 * A sum of terms in lattice units whose bits do not depend on their order, and so not on the
 * numbers of ranks and threads. On a device without f64 it is a plain sum.
 */
export class ExactSum {
  /** One number. */
  readonly total: DeviceArray;
  readonly #parts: DeviceArray;
  readonly #reduction: Reduction<["sum", "sum"]>;

  constructor(lattice: Lattice) {
    const { device } = lattice;
    const type = device.backend === "webgpu" ? "f32" : "f64";
    this.total = lattice.allocate(1);
    this.#parts = lattice.allocate(2, type);
    this.#reduction = lattice.own(new Reduction(device, type, ["sum", "sum"]));
  }

  /** A distributed run must wait for the promise. */
  add<Args>(
    count: number,
    term: (at: number, args: Args) => number,
    args: NoInfer<Argument<Args>>,
  ): undefined | Promise<void> {
    const [parts, { total }] = [this.#parts, this];
    const options = { ...oneByOne, precision: parts.type as "f32" | "f64" };
    const fetch = parts.type === "f64" ? split<Args> : unsplit<Args>;
    const terms = { term, args } as Argument<Terms<Args>>;
    const finish = (): undefined => {
      total.device.parallelFor(1, join, { parts, total }, options);
    };
    const summing = this.#reduction.into(parts, count, fetch, terms, options);
    return summing ? summing.then(finish) : finish();
  }
}
