/**
 * An open side. A population that comes in is copied from the site before, less the difference
 * between the last site's density and the one wanted outside:
 *
 *   f_q(x) = f_q(x - n) + w_q (ρ_out - ρ(x)).
 *
 * That is exact for a developed flow. A fixed ρ_out would reflect sound, and the start of a run
 * would ring for long. So it follows a plane wave that leaves, ρ_out - 1 = (U - Ū) / c_s, where U
 * is the outward velocity averaged over the side, and Ū its running mean in time.
 */
import { Reduction } from "@tenel/containers";
import type { DeviceArray, KernelArray } from "@tenel/device";
import { flagBits } from "../flags.ts";
import type { FlowFields } from "../flow-fields.ts";
import type { Lattice } from "../lattice.ts";
import { slotOf, stridesOf } from "../streaming.ts";
import { speedOfSound } from "../velocity-set.ts";
import type { Boundary } from "./conditions.ts";
import type { LinkList, Links } from "./links.ts";
import { oneByOne, type Treatment } from "./treatment.ts";

/** Ū forgets in so many crossings of the grid by sound, which damps the slowest wave best. */
const crossings = 3;

interface Copying {
  readonly populations: KernelArray;
  readonly slots: KernelArray;
  readonly sources: KernelArray;
  readonly sites: KernelArray;
  readonly weights: KernelArray;
  readonly pressure: KernelArray;
  readonly perPressure: number;
  readonly outside: KernelArray;
}

function copyIn(link: number, it: Copying): void {
  const shortfall = it.outside[0] - it.pressure[it.sites[link]] * it.perPressure;
  it.populations[it.slots[link]] = it.populations[it.sources[link]] + it.weights[link] * shortfall;
}

function velocityAt(at: number, { sites, normal }: Record<string, KernelArray>): number {
  return normal[sites[at]];
}

interface Following {
  readonly sum: KernelArray;
  readonly runningMean: KernelArray;
  readonly outside: KernelArray;
  /** From the sum to the Mach number of the outward velocity. */
  readonly scale: number;
  readonly rate: number;
}

function followWave(_: number, { sum, runningMean, outside, scale, rate }: Following): void {
  runningMean[0] += rate * (sum[0] * scale - runningMean[0]);
  outside[0] = sum[0] * scale - runningMean[0];
}

/** After an even and an odd number of steps, the links' slots and those that they copy. */
export function copiedSlots(
  lattice: Lattice,
  links: LinkList,
  boundaries: readonly Boundary[],
  flags: Int32Array,
): { slots: DeviceArray; sources: DeviceArray }[] {
  const { grid, set, streaming } = lattice;
  const strides = stridesOf(grid);
  const from = links.sites.map((site, at) => {
    let before = site;
    for (const [axis, c] of set.velocities[links.directions[at]].entries()) {
      const index = (Math.floor(site / strides[axis]) % grid.shape[axis]) - c;
      const isOutside = index < 0 || index >= grid.shape[axis];
      const side = 2 * axis + (index < 0 ? 0 : 1);
      if (isOutside && boundaries[side].type === "outflow") before += c * strides[axis];
    }
    return flags[before] & flagBits.solid ? site : before;
  });
  const own = lattice.uploadSlots((steps) => links.slots(streaming.arriving(steps), flags));
  const sources = lattice.uploadSlots((steps) =>
    links.directions.map((q, at) => slotOf(streaming.arriving(steps), flags, from[at], q)),
  );
  return own.map((slots, odd) => ({ slots, sources: sources[odd] }));
}

/** It copies slots that other treatments write, so it comes after them. */
export function outflowSide(
  lattice: Lattice,
  { pressure, velocity, pressureScale }: FlowFields,
  { bySide, flags }: Links,
  side: number,
  boundaries: readonly Boundary[],
): Treatment {
  const { device, grid, set, populations, precision } = lattice;
  const links = bySide[side];
  const axis = side >> 1;
  const [sum, runningMean, outside] = [1, 1, 1].map((length) => lattice.allocate(length));
  const face = {
    sites: lattice.upload([...new Set(links.sites)], "i32"),
    normal: velocity[axis],
  };
  const reduction = lattice.own(new Reduction(device, precision, "sum"));
  const scale = (side % 2 ? 1 : -1) / (face.sites.length * lattice.speedScale * speedOfSound);
  const rate = speedOfSound / (crossings * grid.shape[axis]);
  const shared = {
    ...{ populations, pressure, outside },
    sites: lattice.upload(links.sites, "i32"),
    weights: lattice.upload(links.directions.map((q) => set.weights[q])),
    perPressure: 1 / pressureScale,
  };
  const copyings = copiedSlots(lattice, links, boundaries, flags).map((lists) => ({
    ...shared,
    ...lists,
  }));
  return {
    state: [runningMean],
    apply(steps) {
      reduction.into(sum, face.sites.length, velocityAt, face, oneByOne);
      const following = { sum, runningMean, outside, scale, rate: steps === 0 ? 1 : rate };
      device.parallelFor(1, followWave, following, oneByOne);
      device.parallelFor(shared.sites.length, copyIn, copyings[steps % 2], oneByOne);
    },
  };
}
