import { type KernelArray, portable } from "@tenel/device";
import { type Quantity, quantityAt } from "@tenel/time-stepping";
import { type Boundary, inflow, outflow, periodic, slip } from "../boundary/conditions.ts";
import { findLinks, type LinkList } from "../boundary/links.ts";
import { copiedSlots } from "../boundary/outflow.ts";
import { pairedLinks } from "../boundary/paired-links.ts";
import { wallPoints } from "../boundary/reflecting-links.ts";
import { oneByOne, type Treatment } from "../boundary/treatment.ts";
import type { Lattice } from "../lattice.ts";
import type { ScalarBoundary } from "./options.ts";

/** The flow's boundary whose links are those of the scalar's. A closed side is a mirror. */
const counterparts: Readonly<Record<ScalarBoundary["type"], () => Boundary>> = {
  closed: slip,
  open: outflow,
  periodic,
  fixedValue: () => inflow([]),
};

export const scalarBoundaryNames: readonly string[] = Object.keys(counterparts);

/** Sets the lattice's flags. The treatments come in the order in which they must run. */
export function scalarSides(
  lattice: Lattice,
  given: readonly ScalarBoundary[],
  solid: Int32Array,
): Treatment[] {
  const boundaries = given.map(({ type }) => counterparts[type]());
  const links = findLinks(lattice.grid, lattice.set, boundaries, solid);
  const { flags, bySide, paired } = links;
  lattice.flags.write(flags);
  const first = paired.sites.length > 0 ? [pairedLinks(lattice, links)] : [];
  const last: Treatment[] = [];
  for (const [side, boundary] of given.entries()) {
    const own = bySide[side];
    if (own.sites.length === 0) continue;
    if (boundary.type === "fixedValue") first.push(fixedSide(lattice, own, flags, boundary.value));
    else last.push(openSide(lattice, copiedSlots(lattice, own, boundaries, flags)));
  }
  return [...first, ...last];
}

interface Fixing {
  readonly populations: KernelArray;
  readonly slots: KernelArray;
  readonly weights: KernelArray;
  readonly points: readonly KernelArray[];
  readonly value: Quantity;
  readonly time: number;
}

/** Anti-bounce-back: f_q = 2 w_q φ - f*_p. */
const fix = portable({ quantityAt }, ({ quantityAt }) => (link: number, it: Fixing): void => {
  const [x, y, z = 0] = it.points.map((coordinates) => coordinates[link]);
  const both = 2 * it.weights[link] * quantityAt(it.value, x, y, z, it.time);
  it.populations[it.slots[link]] = both - it.populations[it.slots[link]];
});

function fixedSide(
  lattice: Lattice,
  links: LinkList,
  flags: Int32Array,
  value: Quantity,
): Treatment {
  const { device, set, populations, streaming, timeStep } = lattice;
  const lists = lattice.uploadSlots((steps) => links.slots(streaming.arriving(steps), flags));
  const weights = lattice.upload(links.directions.map((q) => set.weights[q]));
  const points = wallPoints(lattice, links, {}).map((values) => lattice.upload(values));
  const args = { populations, weights, points, value };
  return {
    state: [],
    apply(steps) {
      const now = { slots: lists[steps % 2], time: (steps - 0.5) * timeStep };
      device.parallelFor(weights.length, fix, { ...args, ...now }, oneByOne);
    },
  };
}

function copy(link: number, { populations, slots, sources }: Record<string, KernelArray>): void {
  populations[slots[link]] = populations[sources[link]];
}

function openSide(
  { device, populations }: Lattice,
  lists: ReturnType<typeof copiedSlots>,
): Treatment {
  return {
    state: [],
    apply(steps) {
      const { slots, sources } = lists[steps % 2];
      device.parallelFor(slots.length, copy, { populations, slots, sources }, oneByOne);
    },
  };
}
