import { DeviceError } from "../errors.ts";
import { maxPages, pageBytes } from "./syntax.ts";

/** The start of the memory is kept for the parameters of a launch. */
const parameterBytes = 2 ** 20;
/** What arrays cannot have: the parameters, padding, and the kernels' code for the workers. */
const reservedBytes = 4 * parameterBytes;
const cacheLine = 64;
const staggeredFrom = 2 ** 18;
const fewestPages = 2 ** 12;

interface Gap {
  address: number;
  bytes: number;
}

/** A WebAssembly memory that grows as needed, with a first-fit allocator. */
export class LinearMemory {
  readonly memory: WebAssembly.Memory;
  /** The most bytes that all arrays together can take. */
  readonly limit: number;
  /** A view that stays valid until the next allocation. */
  parameters: Float64Array;
  readonly #pages: number;
  /** In order of address, and never adjacent. */
  readonly #gaps: Gap[];
  readonly #sizes = new Map<number, number>();
  /** From here on nothing has been written, so the memory is zero and takes no space yet. */
  #untouched = parameterBytes;

  constructor(isShared: boolean) {
    [this.memory, this.#pages] = reserve(isShared);
    const bytes = this.#pages * pageBytes;
    this.limit = bytes - reservedBytes;
    // A vector load may reach past the last array.
    this.#gaps = [{ address: parameterBytes, bytes: bytes - parameterBytes - cacheLine }];
    this.parameters = this.#viewParameters();
  }

  /** The address of zeroed memory, or nothing if there is no room. */
  allocate(wanted: number): number | undefined {
    // Large arrays start at different offsets, so that equal indices do not share a cache set.
    const lines = Math.ceil(wanted / cacheLine) + (wanted < staggeredFrom ? 1 : 69);
    const bytes = lines * cacheLine;
    const at = this.#gaps.findIndex((gap) => gap.bytes >= bytes);
    if (at < 0) return undefined;
    const gap = this.#gaps[at];
    const { address } = gap;
    if (!this.#growTo(address + bytes + cacheLine)) return undefined;
    gap.address += bytes;
    gap.bytes -= bytes;
    if (gap.bytes === 0) this.#gaps.splice(at, 1);
    const used = Math.min(bytes, this.#untouched - address);
    new Int32Array(this.memory.buffer, address, used / 4).fill(0);
    this.#untouched = Math.max(this.#untouched, address + bytes);
    this.#sizes.set(address, bytes);
    return address;
  }

  release(address: number): void {
    const gaps = this.#gaps;
    const freed = { address, bytes: this.#sizes.get(address) as number };
    this.#sizes.delete(address);
    const at = gaps.findLastIndex((gap) => gap.address < address) + 1;
    gaps.splice(at, 0, freed);
    for (const first of [at, at - 1]) {
      const [low, high] = [gaps[first], gaps[first + 1]];
      if (!low || !high || low.address + low.bytes !== high.address) continue;
      low.bytes += high.bytes;
      gaps.splice(first + 1, 1);
    }
  }

  #growTo(bytes: number): boolean {
    const pages = this.memory.buffer.byteLength / pageBytes;
    const needed = Math.ceil(bytes / pageBytes);
    if (needed <= pages) return true;
    // Growing can cost a garbage collection, so it goes in large steps where it can.
    for (const target of [Math.min(this.#pages, Math.max(needed, 2 * pages)), needed]) {
      try {
        this.memory.grow(target - pages);
        this.parameters = this.#viewParameters();
        return true;
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
      }
    }
    return false;
  }

  #viewParameters(): Float64Array {
    return new Float64Array(this.memory.buffer, 0, parameterBytes / 8);
  }
}

/** A memory and its most pages. Small devices refuse to set all 4 GiB of addresses aside. */
function reserve(shared: boolean): [WebAssembly.Memory, number] {
  const initial = reservedBytes / pageBytes;
  for (let maximum = maxPages; ; maximum /= 2) {
    try {
      return [new WebAssembly.Memory({ initial, maximum, shared }), maximum];
    } catch (error) {
      if (maximum > fewestPages) continue;
      throw new DeviceError(
        "unavailable",
        `the system refused it memory (${(error as Error).message}); ` +
          "dispose of other devices, or raise the limit on virtual memory (ulimit -v)",
      );
    }
  }
}
