import { createHostArray, type DeviceArray, type HostArray, type Owner } from "@tenel/device";
import type { Decomposition } from "./decomposition.ts";
import type { Selection } from "./layout.ts";
import { NDArray } from "./ndarray.ts";

/** Parts of a block, each with its place in one message. */
interface Packing {
  readonly message: DeviceArray;
  readonly pieces: readonly { readonly part: NDArray; readonly packed: NDArray }[];
}

/** All that passes between this rank and one neighbour, which may lie on several of its sides. */
export interface HaloLink {
  readonly rank: number;
  readonly outgoing: Packing;
  readonly incoming: Packing;
  readonly received: HostArray;
}

/** Towards every face, edge and corner that has a halo. Reversed, the list holds the opposites. */
function directionsOf(halo: readonly number[]): number[][] {
  return halo
    .reduce<number[][]>(
      (lists, width) =>
        lists.flatMap((list) => (width > 0 ? [-1, 0, 1] : [0]).map((step) => [...list, step])),
      [[]],
    )
    .filter((direction) => direction.some(Boolean));
}

/** The outermost elements of a block in a direction, or else the halo beyond them. */
function rim(block: NDArray, direction: readonly number[], isBeyond: boolean): NDArray {
  const ranges = direction.map((step, axis): Selection => {
    const [width, extent] = [block.halo[axis], block.shape[axis]];
    if (step === 0) return [width, width + extent];
    const begin = (step < 0 ? width : extent) + (isBeyond ? step * width : 0);
    return [begin, begin + width];
  });
  return block.withHalo().slice(...ranges);
}

function pack(owner: Owner, parts: readonly NDArray[]): Packing {
  const { device, type } = parts[0].data;
  const length = parts.reduce((sum, { size }) => sum + size, 0);
  const message = owner.own(device.allocate(type, length));
  let end = 0;
  const pieces = parts.map((part) => {
    end += part.size;
    return { part, packed: NDArray.over(message.view(end - part.size, end), part.shape) };
  });
  return { message, pieces };
}

export function haloLinks(owner: Owner, block: NDArray, decomposition: Decomposition): HaloLink[] {
  const { device, type } = block.data;
  const towards = new Map<number, number[][]>();
  for (const direction of directionsOf(block.halo)) {
    const rank = decomposition.neighbor(device.communicator.rank, direction);
    if (rank !== undefined) towards.set(rank, [...(towards.get(rank) ?? []), direction]);
  }
  return [...towards].map(([rank, directions]) => {
    const own = directions.map((direction) => rim(block, direction, false));
    // The neighbour packs by its own directions, which are the opposites of these.
    const beyond = directions.toReversed().map((direction) => rim(block, direction, true));
    const [outgoing, incoming] = [pack(owner, own), pack(owner, beyond)];
    return { rank, outgoing, incoming, received: createHostArray(type, incoming.message.length) };
  });
}
