import type { Span } from "./backend.ts";
import type { Device } from "./device.ts";
import { type ElementType, type HostArray, toHostArray } from "./element-types.ts";
import { DeviceError } from "./errors.ts";
import type { Allocation } from "./heap.ts";

/** The span of a live array. For use inside this package. */
export const spanOf: unique symbol = Symbol("span");

/** Numbers in device memory. Get one from `device.allocate` or `device.upload`. */
export class DeviceArray<T extends ElementType = ElementType> {
  readonly device: Device;
  readonly type: T;
  readonly length: number;
  readonly #allocation: Allocation;
  readonly #span: Span;
  readonly #isView: boolean;

  /** @internal A device allocates its arrays. */
  constructor(device: Device, allocation: Allocation, type: T, length: number, offset?: number) {
    this.device = device;
    this.type = type;
    this.length = length;
    this.#allocation = allocation;
    this.#span = { memory: allocation.memory, type, offset: offset ?? 0, length };
    this.#isView = offset !== undefined;
  }

  /** @internal */
  [spanOf](name = "the array"): Span {
    if (this.#allocation.isLive) return this.#span;
    throw new DeviceError(
      "disposed",
      `${name} (${this.length} × ${this.type}) is used after it or its device was disposed; ` +
        "call dispose() only after the last launch or read that needs it",
    );
  }

  /** A copy on the host, as it is after all launches so far. */
  async read(): Promise<HostArray<T>> {
    return (await this.#allocation.backend.read(this[spanOf]())) as HostArray<T>;
  }

  /** Overwrites the elements from `offset` on. */
  write(values: ArrayLike<number>, offset = 0): void {
    const target = this.view(offset, offset + values.length);
    this.#allocation.backend.write(target[spanOf](), toHostArray(this.type, values));
  }

  /** The elements from `begin` up to `end`, sharing this array's memory. */
  view(begin: number, end: number = this.length): DeviceArray<T> {
    const areWhole = Number.isInteger(begin) && Number.isInteger(end);
    if (!areWhole || begin < 0 || begin > end || end > this.length) {
      throw new RangeError(`elements ${begin} to ${end} are not in an array of ${this.length}`);
    }
    const offset = this[spanOf]().offset + begin;
    return new DeviceArray(this.device, this.#allocation, this.type, end - begin, offset);
  }

  /** How many elements after the other's start this array starts, if both lie in one allocation. */
  offsetFrom(other: DeviceArray): number | undefined {
    if (this.#allocation !== other.#allocation) return undefined;
    return this.#span.offset - other.#span.offset;
  }

  /** Frees the memory, which ends its views too. A view owns nothing, so there it does nothing. */
  dispose(): void {
    if (!this.#isView) this.#allocation.release();
  }
}
