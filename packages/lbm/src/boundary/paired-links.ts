import type { KernelArray } from "@tenel/device";
import type { Lattice } from "../lattice.ts";
import type { Links } from "./links.ts";
import { oneByOne, type Treatment } from "./treatment.ts";

function swap(pair: number, { populations, slots }: Record<string, KernelArray>): void {
  const [one, other] = [slots[2 * pair], slots[2 * pair + 1]];
  [populations[one], populations[other]] = [populations[other], populations[one]];
}

/** Periodic and slip sides: what leaves through one link of a pair enters through the other. */
export function pairedLinks(lattice: Lattice, { paired, flags }: Links): Treatment {
  const { device, populations, streaming } = lattice;
  const lists = lattice.uploadSlots((steps) => paired.slots(streaming.arriving(steps), flags));
  return {
    state: [],
    apply(steps) {
      const slots = lists[steps % 2];
      device.parallelFor(slots.length / 2, swap, { populations, slots }, oneByOne);
    },
  };
}
