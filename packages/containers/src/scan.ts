import {
  type Device,
  type DeviceArray,
  type ElementType,
  int,
  type KernelArray,
  Owner,
  portable,
  type Resource,
} from "@tenel/device";
import { type Operation, resolveOperation } from "./operations.ts";

/** Blocks follow from the length alone, so a result does not depend on the number of threads. */
const maxBlocks = 1024;
const minSpan = 1024;

interface Pass {
  readonly source: KernelArray;
  readonly heads: KernelArray | undefined;
  readonly length: number;
  readonly span: number;
  /** What each block starts from, if not the identity. */
  readonly carries: KernelArray | undefined;
  /** A pass stores either a value for each element, or what each block ends with. */
  readonly target: KernelArray | undefined;
  readonly totals: KernelArray | undefined;
  /** With `totals` and `heads`: whether a segment starts in each block. */
  readonly restarts: KernelArray | undefined;
  readonly isInclusive: boolean;
}

type PassKernel = (block: number, pass: Pass) => void;

/** One block, in order, so the operation need not commute. */
function passKernel({ identity, combine }: Operation): PassKernel {
  return portable({ identity, combine }, ({ identity, combine }): PassKernel => {
    return (block, pass) => {
      const { source, heads, length, span, carries, target, totals, restarts, isInclusive } = pass;
      const begin = block * span;
      const end = begin + Math.min(span, length - begin);
      let running = carries !== undefined && block > 0 ? carries[block - 1] : identity;
      let hasRestarted = 0;
      for (let index = begin; index < end; index++) {
        if (heads !== undefined && heads[index] !== 0) {
          running = identity;
          hasRestarted = 1;
        }
        const next = combine(running, source[index]);
        if (target !== undefined) target[index] = isInclusive ? next : running;
        running = next;
      }
      if (totals !== undefined) totals[block] = running;
      if (restarts !== undefined) restarts[block] = hasRestarted;
    };
  });
}

/**
 * Running sums, or the like for any associative operation, of this rank's elements. It allocates
 * its scratch once. The target may be the source. With `heads` the scan is segmented: it starts
 * afresh at every element whose head is not zero.
 */
export class Scan implements Resource {
  readonly #device: Device;
  readonly #kernel: PassKernel;
  readonly #owner = new Owner();
  readonly #totals: DeviceArray;
  readonly #restarts: DeviceArray<"i32">;

  constructor(
    device: Device,
    type: ElementType,
    operation: "sum" | "min" | "max" | Pick<Operation, "identity" | "combine"> = "sum",
  ) {
    this.#device = device;
    this.#kernel = passKernel(resolveOperation<number>(operation, type));
    this.#totals = this.#owner.own(device.allocate(type, maxBlocks));
    this.#restarts = this.#owner.own(device.allocate("i32", maxBlocks));
  }

  /** target[i] = source[0] + … + source[i]. */
  inclusive(target: DeviceArray, source: DeviceArray, heads?: DeviceArray<"i32">): void {
    this.#run(target, source, heads, true);
  }

  /** target[i] = source[0] + … + source[i - 1], starting with the identity. */
  exclusive(target: DeviceArray, source: DeviceArray, heads?: DeviceArray<"i32">): void {
    this.#run(target, source, heads, false);
  }

  dispose(): void {
    this.#owner.dispose();
  }

  /** Totals of blocks, a scan of those totals, then each block again from its carry. */
  #run(
    target: DeviceArray,
    source: DeviceArray,
    heads: DeviceArray | undefined,
    isInclusive: boolean,
  ): void {
    const { length } = source;
    const other = [target, heads ?? source].find((array) => array.length !== length);
    if (other) {
      throw new RangeError(
        `a scan's arrays must be equally long, not ${length} and ${other.length} elements`,
      );
    }
    const span = Math.max(minSpan, Math.ceil(length / maxBlocks));
    const blocks = Math.ceil(length / span);
    const totals = this.#totals;
    const restarts = heads && this.#restarts;
    if (blocks > 1) {
      this.#pass(length, span, { source, heads, totals, restarts }, true);
      const carried = { source: totals, heads: restarts, carries: totals, target: totals };
      this.#pass(blocks, blocks, carried, true);
    }
    this.#pass(length, span, { source, heads, carries: totals, target }, isInclusive);
  }

  #pass(
    length: number,
    span: number,
    arrays: { source: DeviceArray } & Partial<Record<keyof Pass, DeviceArray>>,
    isInclusive: boolean,
  ): void {
    const { source, heads, carries, target, totals, restarts } = arrays;
    const extents = { length: int(length), span: int(span) };
    const pass = { source, heads, carries, target, totals, restarts, isInclusive, ...extents };
    this.#device.parallelFor(Math.ceil(length / span), this.#kernel, pass, { vectorize: false });
  }
}
