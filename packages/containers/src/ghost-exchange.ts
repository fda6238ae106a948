import {
  createHostArray,
  type Device,
  type DeviceArray,
  type ElementType,
  type HostArray,
  type KernelArray,
  Owner,
  type Resource,
} from "@tenel/device";

/** What passes between this rank and another, which lists the same elements in the same order. */
export interface GhostLink {
  readonly rank: number;
  /** The indices of the elements that go to it. */
  readonly send: Int32Array;
  /** The indices of those that it fills. */
  readonly receive: Int32Array;
}

interface Picking {
  readonly values: KernelArray;
  readonly indices: KernelArray;
  readonly packed: KernelArray;
}

export const pack = (at: number, { values, indices, packed }: Picking): void => {
  packed[at] = values[indices[at]];
};

const unpack = (at: number, { values, indices, packed }: Picking): void => {
  values[indices[at]] = packed[at];
};

/** Scattered elements gain nothing from vectors. */
export const oneByOne = { vectorize: false };

interface Side {
  readonly indices: DeviceArray;
  readonly packed: DeviceArray;
  /** Where each link's elements start, and where the last end. */
  readonly starts: readonly number[];
}

/** Copies listed elements of an array between ranks, in one message for each link. */
export class GhostExchange implements Resource {
  readonly #device: Device;
  readonly #owner = new Owner();
  readonly #ranks: readonly number[];
  readonly #outgoing: Side;
  readonly #incoming: Side;
  readonly #received: HostArray;

  constructor(device: Device, type: ElementType, links: readonly GhostLink[]) {
    const used = links.filter(({ send, receive }) => send.length + receive.length > 0);
    const side = (lists: readonly Int32Array[]): Side => {
      const starts = [0];
      for (const [at, { length }] of lists.entries()) starts.push(starts[at] + length);
      const indices = this.#owner.own(device.allocate("i32", starts[lists.length]));
      for (const [at, list] of lists.entries()) indices.write(list, starts[at]);
      return { indices, starts, packed: this.#owner.own(device.allocate(type, indices.length)) };
    };
    this.#device = device;
    this.#ranks = used.map(({ rank }) => rank);
    this.#outgoing = side(used.map(({ send }) => send));
    this.#incoming = side(used.map(({ receive }) => receive));
    this.#received = createHostArray(type, this.#incoming.packed.length);
  }

  /** Fills the ghosts. `meanwhile` runs while the messages travel, and must not use the ghosts. */
  async exchange(values: DeviceArray, meanwhile?: () => void): Promise<void> {
    const receive = await this.send(values);
    meanwhile?.();
    await receive(values);
  }

  /**
   * The first half of an exchange. The function that it gives waits for what comes, and puts that
   * into an array; call it before sending again.
   */
  async send(values: DeviceArray): Promise<(target: DeviceArray) => Promise<void>> {
    if (this.#ranks.length === 0) return async () => undefined;
    const [device, outgoing, incoming] = [this.#device, this.#outgoing, this.#incoming];
    const { indices, packed } = outgoing;
    device.parallelFor(packed.length, pack, { values, indices, packed }, oneByOne);
    const sent = await packed.read();
    const arrival = device.communicator.exchange(
      this.#ranks.map((rank, at) => ({
        rank,
        send: sent.subarray(outgoing.starts[at], outgoing.starts[at + 1]),
        receive: this.#received.subarray(incoming.starts[at], incoming.starts[at + 1]),
      })),
    );
    // It may fail before anyone waits for it.
    arrival.catch(() => undefined);
    return async (target) => {
      await arrival;
      incoming.packed.write(this.#received);
      const args = { values: target, indices: incoming.indices, packed: incoming.packed };
      device.parallelFor(incoming.packed.length, unpack, args, oneByOne);
    };
  }

  dispose(): void {
    this.#owner.dispose();
  }
}
