import {
  type Device,
  type DeviceArray,
  type ElementType,
  int,
  Owner,
  type Resource,
  type Shader,
} from "@tenel/device";
import { type Operation, resolveOperation } from "./operations.ts";
import { requireUnshifted } from "./overlap.ts";
import { type Pass, passKernel, passShader } from "./scan-passes.ts";

/** Blocks follow from the length alone, so a result does not depend on the number of threads. */
const maxBlocks = 1024;
const minSpan = 1024;

/**
 * Running sums, or the like for any associative operation, of this rank's elements. It allocates
 * its scratch once. The target may be the source. With `heads` the scan is segmented: it starts
 * afresh at every element whose head is not zero.
 */
export class Scan implements Resource {
  readonly #device: Device;
  readonly #code: ReturnType<typeof passKernel> | Shader;
  readonly #owner = new Owner();
  readonly #totals: DeviceArray;
  readonly #restarts: DeviceArray<"i32">;

  constructor(
    device: Device,
    type: ElementType,
    operation: "sum" | "min" | "max" | Pick<Operation, "identity" | "combine"> = "sum",
  ) {
    this.#device = device;
    const resolved = resolveOperation<number>(operation, type);
    this.#code =
      device.backend === "webgpu" ? passShader(resolved, type) : passKernel(resolved, type);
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
    requireUnshifted(target, source);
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
    const blocks = Math.ceil(length / span);
    if ("source" in this.#code) this.#device.runShader(blocks, this.#code, pass);
    else this.#device.parallelFor(blocks, this.#code, pass, { vectorize: false });
  }
}
