import {
  type DeviceArray,
  int,
  type KernelArray,
  Owner,
  type Precision,
  portable,
  type Resource,
} from "@tenel/device";
import type { HostMatrix } from "../matrices/host-matrix.ts";
import {
  forEachSlot,
  type KernelStorage,
  oneRowAtATime,
  type Storage,
} from "../matrices/storage.ts";

/** Compressed rows of nodes. An entry is a dense block, stored row by row. */
interface Blocks<A = KernelArray> {
  readonly offsets: A;
  readonly nodes: A;
  readonly values: A;
}

interface Filling {
  readonly source: KernelStorage;
  readonly blocks: Blocks;
  readonly size: number;
}

const fillNode = portable({ forEachSlot }, ({ forEachSlot }) => {
  return (node: number, { source, blocks, size }: Filling): void => {
    const { offsets, nodes, values } = blocks;
    const [begin, end] = [offsets[node], offsets[node + 1]];
    for (let at = begin * size * size; at < end * size * size; at++) values[at] = 0;
    for (let i = 0; i < size; i++) {
      forEachSlot(source, node * size + i, (slot) => {
        const column = source.columnIndices[slot];
        const other = Math.floor(column / size);
        let block = begin;
        while (block < end && nodes[block] !== other) block++;
        if (block < end) values[(block * size + i - other) * size + column] += source.values[slot];
      });
    }
  };
});

interface Sweep extends Readonly<Record<"b" | "x" | "y", KernelArray>> {
  readonly blocks: Blocks;
  /** Laid out as by `BlockInverse`. Without it, y is the residual. */
  readonly inverse: KernelArray | undefined;
  readonly weight: number;
}

/** One for each size of block, which is compiled in so that a block's loops unroll. */
const sweeps = new Map<number, (node: number, args: Sweep) => void>();

/** For blocks of 2 this moves 9 bytes per entry in f64, and reads x half as often as by rows. */
function sweepOf(size: number): (node: number, args: Sweep) => void {
  const sweep =
    sweeps.get(size) ??
    portable({ size }, ({ size }) => (node: number, args: Sweep): void => {
      const { blocks, b, x, y, inverse, weight } = args;
      const first = size * node;
      const r = new Array(size).fill(0).map((_, i) => b[first + i]);
      for (let block = blocks.offsets[node], end = blocks.offsets[node + 1]; block < end; block++) {
        const column = size * blocks.nodes[block];
        const products = r.map((_, i) =>
          r.reduce(
            (sum, _, j) => sum + blocks.values[(block * size + i) * size + j] * x[column + j],
            0,
          ),
        );
        for (let i = 0; i < size; i++) r[i] -= products[i];
      }
      const results = r.map((residual, i) =>
        inverse
          ? x[first + i] +
            weight * r.reduce((sum, part, k) => sum + inverse[k * b.length + first + i] * part, 0)
          : residual,
      );
      for (let i = 0; i < size; i++) y[first + i] = results[i];
    });
  sweeps.set(size, sweep);
  return sweep;
}

/** A smoother's copy of a matrix whose rows come in nodes of several unknowns. */
export class BlockRows implements Resource {
  readonly #source: Storage;
  readonly #size: number;
  readonly #blocks: Blocks<DeviceArray>;
  readonly #owner = new Owner();

  /** `pattern` is the source without its ghost columns. */
  constructor(source: Storage, pattern: HostMatrix, size: number, precision: Precision) {
    const { device } = source;
    const offsets = new Int32Array(pattern.rows / size + 1);
    const nodes: number[] = [];
    const seenBy = new Int32Array(pattern.rows / size).fill(-1);
    for (let node = 0; node < seenBy.length; node++) {
      const end = pattern.offsets[size * (node + 1)];
      for (let entry = pattern.offsets[size * node]; entry < end; entry++) {
        const other = Math.floor(pattern.columnIndices[entry] / size);
        if (seenBy[other] !== node) nodes.push(other);
        seenBy[other] = node;
      }
      offsets[node + 1] = nodes.length;
    }
    this.#source = source;
    this.#size = size;
    this.#blocks = {
      offsets: this.#owner.own(device.upload("i32", offsets)),
      nodes: this.#owner.own(device.upload("i32", nodes)),
      values: this.#owner.own(device.allocate(precision, size * size * nodes.length)),
    };
    this.update();
  }

  /** Takes the source's new values. */
  update(): void {
    const source = this.#source;
    const args = { source, blocks: this.#blocks, size: int(this.#size) };
    source.device.parallelFor(source.layout.rows / this.#size, fillNode, args, oneRowAtATime);
  }

  /** y = x + weight · inverse (b - A x), or without an inverse y = b - A x. */
  sweep(b: DeviceArray, x: DeviceArray, y: DeviceArray, inverse?: DeviceArray, weight = 0): void {
    const args = { blocks: this.#blocks, b, x, y, inverse, weight };
    b.device.parallelFor(b.length / this.#size, sweepOf(this.#size), args, oneRowAtATime);
  }

  dispose(): void {
    this.#owner.dispose();
  }
}
