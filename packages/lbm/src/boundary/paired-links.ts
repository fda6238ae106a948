import type { KernelArray } from "@tenel/device";
import type { Lattice } from "../lattice.ts";
import type { LinkList } from "./links.ts";
import { oneByOne, type Treatment } from "./treatment.ts";

function swap(pair: number, { populations, slots }: Record<string, KernelArray>): void {
  const [one, other] = [slots[2 * pair], slots[2 * pair + 1]];
  [populations[one], populations[other]] = [populations[other], populations[one]];
}

/** Periodic and slip sides: what leaves through one link of a pair enters through the other. */
export function pairedLinks(lattice: Lattice, links: LinkList): Treatment {
  const slots = lattice.upload(links.slots(lattice.offsets), "i32");
  const args = { populations: lattice.populations, slots };
  return {
    state: [],
    apply: () => lattice.device.parallelFor(slots.length / 2, swap, args, oneByOne),
  };
}
