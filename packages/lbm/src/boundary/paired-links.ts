import type { DeviceArray, KernelArray } from "@tenel/device";
import type { Lattice } from "../lattice.ts";
import type { Links } from "./links.ts";
import { oneByOne, type Treatment } from "./treatment.ts";

function swap(pair: number, { populations, slots }: Record<string, KernelArray>): void {
  const [one, other] = [slots[2 * pair], slots[2 * pair + 1]];
  [populations[one], populations[other]] = [populations[other], populations[one]];
}

/** Periodic and slip sides: what leaves through one link of a pair enters through the other. */
export function pairedLinks(lattice: Lattice, { paired, flags }: Links): Treatment {
  const lists = lattice.uploadSlots((steps) =>
    paired.slots(lattice.streaming.arriving(steps), flags),
  );
  return { state: [], apply: (steps) => swapSlots(lattice, lists[steps % 2]) };
}

/** Swaps the first slot of a list with the second, and so on. */
export function swapSlots({ device, populations }: Lattice, slots: DeviceArray): void {
  device.parallelFor(slots.length / 2, swap, { populations, slots }, oneByOne);
}
