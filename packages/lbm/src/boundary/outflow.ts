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
import type { KernelArray } from "@tenel/device";
import type { Lattice } from "../lattice.ts";
import { flagBits, pulledSlot, stridesOf } from "../populations.ts";
import { speedOfSound, velocities, weights } from "../velocity-set.ts";
import type { Boundary } from "./conditions.ts";
import type { LinkList } from "./links.ts";
import { oneByOne, pullsAfter, type Treatment } from "./treatment.ts";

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

/** The slots to copy from before a local and before a pulling step. */
function findSources(
  lattice: Lattice,
  links: LinkList,
  boundaries: readonly Boundary[],
  flags: Int32Array,
): number[][] {
  const { grid, offsets } = lattice;
  const strides = stridesOf(grid);
  const sources: number[][] = [[], []];
  for (const [at, site] of links.sites.entries()) {
    const q = links.directions[at];
    let before = site;
    for (const [axis, c] of velocities[q].entries()) {
      const from = (Math.floor(site / strides[axis]) % grid.shape[axis]) - c;
      const isOutside = from < 0 || from >= grid.shape[axis];
      const side = 2 * axis + (from < 0 ? 0 : 1);
      if (isOutside && boundaries[side].type === "outflow") before += c * strides[axis];
    }
    if (flags[before] & flagBits.solid) before = site;
    sources[0].push(before + offsets.own[q]);
    sources[1].push(pulledSlot(offsets, flags, before, q));
  }
  return sources;
}

/** It copies slots that other treatments write, so it comes after them. */
export function outflowSide(
  lattice: Lattice,
  links: LinkList,
  side: number,
  boundaries: readonly Boundary[],
  flags: Int32Array,
): Treatment {
  const { device, grid, populations, pressure, precision } = lattice;
  const axis = side >> 1;
  const [sum, runningMean, outside] = [1, 1, 1].map((length) => lattice.allocate(length));
  const face = {
    sites: lattice.upload([...new Set(links.sites)], "i32"),
    normal: lattice.velocity[axis],
  };
  const reduction = lattice.own(new Reduction(device, precision, "sum"));
  const scale = (side % 2 ? 1 : -1) / (face.sites.length * lattice.speedScale * speedOfSound);
  const rate = speedOfSound / (crossings * grid.shape[axis]);
  const shared = {
    ...{ populations, pressure, outside },
    sites: lattice.upload(links.sites, "i32"),
    weights: lattice.upload(links.directions.map((q) => weights[q])),
    perPressure: 1 / lattice.pressureScale,
  };
  const slots = [links.slots(lattice.offsets), links.pulledSlots(lattice.offsets, flags)];
  const [local, pulling] = findSources(lattice, links, boundaries, flags).map((sources, kind) => ({
    ...shared,
    slots: lattice.upload(slots[kind], "i32"),
    sources: lattice.upload(sources, "i32"),
  }));
  return {
    state: [runningMean],
    apply(steps) {
      reduction.into(sum, face.sites.length, velocityAt, face, oneByOne);
      const following = { sum, runningMean, outside, scale, rate: steps === 0 ? 1 : rate };
      device.parallelFor(1, followWave, following, oneByOne);
      device.parallelFor(
        shared.sites.length,
        copyIn,
        pullsAfter(steps) ? pulling : local,
        oneByOne,
      );
    },
  };
}
