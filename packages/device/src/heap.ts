import type { Backend } from "./backend.ts";
import { bytesPerElement, type ElementType } from "./element-types.ts";
import { DeviceError } from "./errors.ts";

/** Kernels index with 32-bit integers, and a vector may reach a little past the last element. */
export const maxArrayLength = 2 ** 31 - 1024;

/** Memory that an array shares with its views. */
export interface Allocation {
  readonly backend: Backend;
  readonly memory: unknown;
  readonly isLive: boolean;
  release(): void;
}

/** A number of bytes in the unit that suits it: "1.5 GiB". */
export function formatBytes(bytes: number): string {
  const units = ["B", "KiB", "MiB", "GiB", "TiB", "PiB"];
  const power = Math.min(units.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${Number((bytes / 1024 ** power).toPrecision(3))} ${units[power]}`;
}

/** Keeps account of a back end's memory, and frees what is left when its device ends. */
export class Heap {
  readonly #backend: Backend;
  readonly #live = new Set<Allocation>();
  #bytes = 0;
  #releases = 0;

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  get bytes(): number {
    return this.#bytes;
  }

  /** How many allocations have been freed. */
  get releases(): number {
    return this.#releases;
  }

  /** Throws unless so many more bytes fit. */
  require(bytes: number, purpose: string): void {
    const { name, memoryLimit } = this.#backend;
    if (this.#bytes + bytes <= memoryLimit) return;
    const inUse = this.#bytes > 0 ? `, of which ${formatBytes(this.#bytes)} are in use` : "";
    const otherBackend = name === "native" ? "" : ", or the native back end";
    throw new DeviceError(
      "memory",
      `${purpose} needs ${formatBytes(bytes)}, but the ${name} back end is limited to ` +
        `${formatBytes(memoryLimit)} here${inUse}; use a coarser grid${otherBackend}`,
    );
  }

  allocate(type: ElementType, length: number): Allocation {
    if (!Number.isInteger(length) || length < 0) {
      throw new RangeError(`an array's length must be a whole number from 0 up, not ${length}`);
    }
    const bytes = length * bytesPerElement(type);
    this.require(bytes, `an array of ${length} × ${type}`);
    if (length > maxArrayLength) {
      throw new DeviceError(
        "memory",
        `an array holds at most ${maxArrayLength} elements, not ${length}; split it in several`,
      );
    }
    const allocation = {
      backend: this.#backend,
      memory: this.#backend.allocate(type, length),
      isLive: true,
      release: (): void => {
        if (!this.#live.delete(allocation)) return;
        allocation.isLive = false;
        this.#bytes -= bytes;
        this.#releases++;
        this.#backend.release(allocation.memory);
      },
    };
    this.#live.add(allocation);
    this.#bytes += bytes;
    return allocation;
  }

  releaseAll(): void {
    for (const allocation of this.#live) allocation.release();
  }
}
