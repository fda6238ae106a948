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
import type { DeviceArray, KernelArray } from "@tenel/device";
import { ExactSum } from "../exact-sum.ts";
import { flagBits } from "../flags.ts";
import type { FlowFields } from "../flow-fields.ts";
import type { Lattice } from "../lattice.ts";
import { type Access, forKernel, slotOf, stridesOf } from "../streaming.ts";
import { constantSet, speedOfSound, type VelocitySet } from "../velocity-set.ts";
import type { Boundary } from "./conditions.ts";
import type { LinkList, Links } from "./links.ts";
import { oneByOne, type Treatment } from "./treatment.ts";

/** Ū forgets in so many crossings of the grid by sound, which damps the slowest wave best. */
const crossings = 3;

/** Each entry of its lists stands for those links of a site that copy from one site before. */
interface Copying {
  readonly set: () => VelocitySet;
  readonly populations: KernelArray;
  readonly arriving: Access;
  readonly sites: KernelArray;
  readonly befores: KernelArray;
  /** The entry's links, and the flags of its two sites. */
  readonly links: KernelArray;
  readonly siteFlags: KernelArray;
  readonly beforeFlags: KernelArray;
  readonly pressure: KernelArray;
  readonly perPressure: number;
  readonly outside: KernelArray;
}

function copyIn(at: number, it: Copying): void {
  const { populations, arriving } = it;
  const { direct, linked = direct } = arriving;
  const [site, before, links] = [it.sites[at], it.befores[at], it.links[at]];
  const [siteFlags, beforeFlags] = [it.siteFlags[at], it.beforeFlags[at]];
  const shortfall = it.outside[0] - it.pressure[site] * it.perPressure;
  it.set().weights.forEach((weight, q) => {
    if ((links & (1 << q)) === 0) return;
    const source = before + (beforeFlags & (1 << q) ? linked[q] : direct[q]);
    populations[site + (siteFlags & (1 << q) ? linked[q] : direct[q])] =
      populations[source] + weight * shortfall;
  });
}

interface Face {
  readonly sites: KernelArray;
  readonly normal: KernelArray;
  readonly speedScale: number;
}

function velocityAt(at: number, { sites, normal, speedScale }: Face): number {
  return normal[sites[at]] / speedScale;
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

/** For each link, the site that it copies from. */
function sitesBefore(
  { part, set }: Lattice,
  links: LinkList,
  boundaries: readonly Boundary[],
  flags: Int32Array,
): number[] {
  const strides = stridesOf(part);
  return links.sites.map((site, at) => {
    let before = site;
    for (const [axis, c] of set.velocities[links.directions[at]].entries()) {
      const index = (Math.floor(site / strides[axis]) % part.shape[axis]) - c;
      const isOutside = index < 0 || index >= part.shape[axis];
      const side = 2 * axis + (index < 0 ? 0 : 1);
      if (isOutside && boundaries[side].type === "outflow") before += c * strides[axis];
    }
    return flags[before] & flagBits.solid ? site : before;
  });
}

/** After an even and an odd number of steps, the links' slots and those that they copy. */
export function copiedSlots(
  lattice: Lattice,
  links: LinkList,
  boundaries: readonly Boundary[],
  flags: Int32Array,
): { slots: DeviceArray; sources: DeviceArray }[] {
  const { streaming } = lattice;
  const from = sitesBefore(lattice, links, boundaries, flags);
  const own = lattice.uploadSlots((steps) => links.slots(streaming.arriving(steps), flags));
  const sources = lattice.uploadSlots((steps) =>
    links.directions.map((q, at) => slotOf(streaming.arriving(steps), flags, from[at], q)),
  );
  return own.map((slots, odd) => ({ slots, sources: sources[odd] }));
}

function entriesOf(
  links: LinkList,
  befores: readonly number[],
): { site: number; before: number; links: number }[] {
  const entries = new Map<string, { site: number; before: number; links: number }>();
  for (const [at, site] of links.sites.entries()) {
    const key = `${site} ${befores[at]}`;
    const entry = entries.get(key) ?? { site, before: befores[at], links: 0 };
    entry.links |= 1 << links.directions[at];
    entries.set(key, entry);
  }
  return [...entries.values()];
}

/** It copies slots that other treatments write, so it comes after them. */
export function outflowSide(
  lattice: Lattice,
  { pressure, velocity, pressureScale }: FlowFields,
  { bySide, flags }: Links,
  side: number,
  boundaries: readonly Boundary[],
): Treatment {
  const { device, grid, set, populations, speedScale } = lattice;
  const links = bySide[side];
  const axis = side >> 1;
  const [runningMean, outside] = [lattice.allocate(1), lattice.allocate(1)];
  const face = {
    sites: lattice.upload([...new Set(links.sites)], "i32"),
    normal: velocity[axis],
    speedScale,
  };
  const sum = new ExactSum(lattice);
  const scale = (side % 2 ? 1 : -1) / (new Set(links.whole.sites).size * speedOfSound);
  const rate = speedOfSound / (crossings * grid.shape[axis]);
  const entries = entriesOf(links, sitesBefore(lattice, links, boundaries, flags));
  const column = (value: (entry: (typeof entries)[0]) => number): DeviceArray =>
    lattice.upload(entries.map(value), "i32");
  const shared = {
    ...{ set: constantSet(set), populations, pressure, outside, perPressure: 1 / pressureScale },
    sites: column(({ site }) => site),
    befores: column(({ before }) => before),
    links: column((entry) => entry.links),
    siteFlags: column(({ site }) => flags[site]),
    beforeFlags: column(({ before }) => flags[before]),
  };
  const copyings = [0, 1].map((steps) => ({
    ...shared,
    arriving: forKernel(lattice.streaming.arriving(steps)),
  }));
  return {
    state: [runningMean],
    prepare: () => sum.add(face.sites.length, velocityAt, face),
    apply(steps) {
      const following = {
        sum: sum.total,
        runningMean,
        outside,
        scale,
        rate: steps === 0 ? 1 : rate,
      };
      device.parallelFor(1, followWave, following, oneByOne);
      device.parallelFor(shared.sites.length, copyIn, copyings[steps % 2], oneByOne);
    },
  };
}
