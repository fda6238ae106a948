import {
  createHostArray,
  type Device,
  type ElementType,
  type HostArray,
  Owner,
  type Resource,
} from "@tenel/device";
import { type Block, type Decomposition, product } from "./decomposition.ts";
import { type HaloLink, haloLinks } from "./halo-links.ts";
import type { LayoutOptions } from "./layout.ts";
import { NDArray } from "./ndarray.ts";

/** An array of which each rank holds one block. All ranks must call its methods together. */
export class DistributedArray<T extends ElementType = ElementType> implements Resource {
  readonly decomposition: Decomposition;
  /** This rank's block, with its halo. */
  readonly local: NDArray<T>;
  /** The index in the whole of the block's first element. */
  readonly begin: readonly number[];
  readonly #owner = new Owner();
  readonly #links: readonly HaloLink[];

  constructor(device: Device, type: T, decomposition: Decomposition, options: LayoutOptions = {}) {
    const { rank, size } = device.communicator;
    if (decomposition.ranks !== size) {
      throw new RangeError(
        `the decomposition is for ${decomposition.ranks} ranks, but the device has ${size}; ` +
          "make it for device.communicator.size",
      );
    }
    const { begin, shape } = decomposition.block(rank);
    this.decomposition = decomposition;
    this.begin = begin;
    this.local = this.#owner.own(NDArray.zeros(device, type, shape, options));
    try {
      requireThickBlocks(decomposition, this.local.halo);
      this.#links = haloLinks(this.#owner, this.local, decomposition);
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /**
   * Fills the halo from the neighbouring blocks, with its edges and corners. What lies outside the
   * whole is left as it is. `meanwhile` runs while the messages travel, and must not use the halo.
   */
  async exchangeHalo(meanwhile?: () => void): Promise<void> {
    const links = this.#links;
    const transfers = links.map(async ({ rank, outgoing, received }) => {
      for (const { part, packed } of outgoing.pieces) packed.assign(part);
      return { rank, send: await outgoing.message.read(), receive: received };
    });
    const arrival = this.local.data.device.communicator.exchange(await Promise.all(transfers));
    meanwhile?.();
    await arrival;
    for (const { incoming, received } of links) {
      incoming.message.write(received);
      for (const { part, packed } of incoming.pieces) part.assign(packed);
    }
  }

  /** On rank 0 the whole array, with the first axis varying fastest; on the others nothing. */
  async gather(): Promise<HostArray<T> | undefined> {
    const { device, type } = this.local.data;
    const { communicator } = device;
    const [own, none] = [await this.local.read(), createHostArray(type, 0)];
    if (communicator.rank > 0) {
      await communicator.exchange([{ rank: 0, send: own, receive: none }]);
      return undefined;
    }
    const { shape, ranks } = this.decomposition;
    const whole = createHostArray(type, product(shape));
    for (let rank = 0; rank < ranks; rank++) {
      const block = this.decomposition.block(rank);
      const values = rank === 0 ? own : createHostArray(type, product(block.shape));
      if (rank > 0) await communicator.exchange([{ rank, send: none, receive: values }]);
      paste(whole, shape, values, block);
    }
    return whole;
  }

  dispose(): void {
    this.#owner.dispose();
  }
}

/** It looks at the thinnest blocks, so that all ranks refuse alike. */
function requireThickBlocks(
  { shape, parts, periodic }: Decomposition,
  halo: readonly number[],
): void {
  for (const [axis, width] of halo.entries()) {
    const least = Math.floor(shape[axis] / parts[axis]);
    if (width <= least || (parts[axis] === 1 && !periodic[axis])) continue;
    throw new RangeError(
      `a halo of ${width} is wider than a block of ${least} along axis ${axis}; ` +
        "use fewer parts along it",
    );
  }
}

function paste(whole: HostArray, shape: readonly number[], values: HostArray, block: Block): void {
  const [columns = 1] = block.shape;
  for (let first = 0; first < values.length; first += columns) {
    let [rest, stride, target] = [first, 1, 0];
    for (const [axis, extent] of block.shape.entries()) {
      target += (block.begin[axis] + (rest % extent)) * stride;
      rest = Math.floor(rest / extent);
      stride *= shape[axis];
    }
    whole.set(values.subarray(first, first + columns), target);
  }
}
