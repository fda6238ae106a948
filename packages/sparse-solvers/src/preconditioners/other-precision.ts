import { Reduction } from "@tenel/containers";
import { type DeviceArray, type KernelArray, Owner, type Resource } from "@tenel/device";
import type { Operator, Preconditioner } from "../operator.ts";

interface Conversion {
  readonly source: KernelArray;
  readonly target: KernelArray;
  readonly largest: KernelArray;
}

const element = (i: number, { source }: Pick<Conversion, "source">): number => source[i];

const normalise = (i: number, { source, target, largest }: Conversion): void => {
  target[i] = source[i] / (largest[0] !== 0 ? largest[0] : 1);
};

const restore = (i: number, { source, target, largest }: Conversion): void => {
  target[i] = source[i] * largest[0];
};

/**
 * Lets a preconditioner serve an operator of another precision. The residual is divided by its
 * largest element on the way, as it may lie far outside the range of f32.
 */
export class OtherPrecision implements Preconditioner, Resource {
  readonly #inner: Preconditioner;
  readonly #r: DeviceArray;
  readonly #z: DeviceArray;
  readonly #largest: DeviceArray;
  readonly #norm: Reduction<"normMax">;
  readonly #owner = new Owner();

  constructor({ device, precision, rows }: Operator, inner: Preconditioner) {
    this.#inner = inner;
    this.#r = this.#owner.own(device.allocate(inner.precision ?? precision, rows));
    this.#z = this.#owner.own(device.allocate(inner.precision ?? precision, rows));
    this.#largest = this.#owner.own(device.allocate(precision, 1));
    this.#norm = this.#owner.own(new Reduction(device, precision, "normMax"));
  }

  update(): void | Promise<void> {
    return this.#inner.update();
  }

  async apply(r: DeviceArray, z: DeviceArray): Promise<void> {
    const largest = this.#largest;
    await this.#norm.into(largest, r.length, element, { source: r });
    r.device.parallelFor(r.length, normalise, { source: r, target: this.#r, largest });
    await this.#inner.apply(this.#r, this.#z);
    r.device.parallelFor(r.length, restore, { source: this.#z, target: z, largest });
  }

  dispose(): void {
    this.#owner.dispose();
  }
}
