/**
 * Links on which a population comes back changed. A moving wall adds 2 w_q (c_q · u) / c_s² to it
 * (Ladd 1994). A wall that cuts the link at δ ≠ 1/2 of its length mixes it with another one
 * (Bouzidi, Firdaouss and Lallemand 2001), where p is the opposite of q:
 *
 *   δ < 1/2:  f_q = 2δ f*_p(x) + (1 - 2δ) f*_p(x + c_q) + gain
 *   δ > 1/2:  f_q = (f*_p(x) + gain) / 2δ + (1 - 1/2δ) f*_q(x)
 *
 * Mixing makes or loses a little mass. Where that could add up, all links of the wall take it back.
 */
import { type Argument, type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { isSteady, type Quantity, quantityAt } from "@tenel/time-stepping";
import { ExactSum } from "../exact-sum.ts";
import type { Lattice } from "../lattice.ts";
import { slotOf } from "../streaming.ts";
import { opposite } from "../velocity-set.ts";
import type { LinkList, PartnerOf } from "./links.ts";
import { oneByOne, type Treatment } from "./treatment.ts";

export interface Reflection {
  readonly populations: KernelArray;
  readonly from: KernelArray;
  readonly to: KernelArray;
  readonly gains: KernelArray | undefined;
  readonly mixing: { readonly others: KernelArray; readonly shares: KernelArray } | undefined;
  /** The mass that the step would make, and each link's share of it. */
  readonly leak?: { readonly total: KernelArray; readonly shares: KernelArray };
}

export function returning(link: number, it: Reflection): number {
  const { populations, mixing, leak } = it;
  const own = populations[it.from[link]];
  const change = mixing ? mixing.shares[link] * (populations[mixing.others[link]] - own) : 0;
  return own + change + (it.gains?.[link] ?? 0) - (leak ? leak.shares[link] * leak.total[0] : 0);
}

interface Leaking {
  readonly reflection: Reflection;
  /** From the gain to the mass that the wall's motion is meant to bring. */
  readonly stretches: KernelArray;
}

const leakOf = portable({ returning }, ({ returning }) => (link: number, it: Leaking): number => {
  const { populations, from, gains } = it.reflection;
  const meant = gains ? it.stretches[link] * gains[link] : 0;
  return returning(link, it.reflection) - populations[from[link]] - meant;
});

const reflect = portable({ returning }, ({ returning }) => (link: number, it: Reflection): void => {
  it.populations[it.to[link]] = returning(link, it);
});

interface Sampling {
  readonly points: readonly KernelArray[];
  readonly pushes: readonly KernelArray[];
  readonly velocity: readonly Quantity[];
  readonly time: number;
  readonly gains: KernelArray;
}

const sampleGain = portable(
  { quantityAt },
  ({ quantityAt }) =>
    (link: number, it: Sampling): void => {
      const [x, y, z = 0] = it.points.map((coordinates) => coordinates[link]);
      it.gains[link] = it.velocity.reduce<number>(
        (sum, part, axis) => sum + it.pushes[axis][link] * quantityAt(part, x, y, z, it.time),
        0,
      );
    },
);

export interface Wall {
  /** In m/s. */
  readonly velocity?: readonly Quantity[];
  /** δ of each link, unless all are 1/2. It must be 1/2 opposite a link that is not paired. */
  readonly fractions?: readonly number[];
  /** Pairs trade their populations after the walls have read them. */
  readonly partnerOf?: PartnerOf;
  /** Whether its `pushes` are needed after the set-up. */
  readonly isStirred?: boolean;
  /** Whether to take back the mass that mixing makes. */
  readonly sealed?: boolean;
}

/** Where each link meets its wall, axis by axis, in m. */
export function wallPoints(lattice: Lattice, links: LinkList, { fractions }: Wall): number[][] {
  const { grid, set } = lattice;
  const positions = links.sites.map((site) => lattice.position(site));
  return grid.shape.map((_, axis) =>
    links.directions.map(
      (q, at) =>
        positions[at][axis] - (fractions?.[at] ?? 0.5) * grid.spacing * set.velocities[q][axis],
    ),
  );
}

export class ReflectingLinks implements Treatment {
  readonly state: readonly DeviceArray[] = [];
  /** The gain of each link for 1 m/s along each axis, if the wall `isStirred`. */
  readonly pushes: DeviceArray[] = [];
  readonly #lattice: Lattice;
  readonly #count: number;
  readonly #reflections: Argument<Reflection>[];
  readonly #sampleGains: ((steps: number) => void) | undefined;
  readonly #sumLeak: ((steps: number) => undefined | Promise<void>) | undefined;

  constructor(lattice: Lattice, links: LinkList, flags: Int32Array, wall: Wall) {
    const { device, grid, set, streaming, populations, speedScale, timeStep } = lattice;
    const { velocity, fractions } = wall;
    this.#lattice = lattice;
    this.#count = links.sites.length;
    const stretches = links.sites.map((_, at) => Math.max(1, 2 * (fractions?.[at] ?? 0.5)));
    const gains = velocity && lattice.allocate(this.#count);
    if (velocity && gains) {
      const push = (q: number, at: number, axis: number): number =>
        (6 * set.weights[q] * set.velocities[q][axis]) / (speedScale * stretches[at]);
      this.pushes = grid.shape.map((_, axis) =>
        lattice.upload(links.directions.map((q, at) => push(q, at, axis))),
      );
      const points = wallPoints(lattice, links, wall).map((values) => lattice.upload(values));
      const args = { points, pushes: this.pushes, velocity, gains };
      const sample = (steps: number): void =>
        device.parallelFor(gains.length, sampleGain, { ...args, time: (steps + 0.5) * timeStep });
      if (velocity.every(isSteady)) {
        sample(0);
        for (const array of wall.isStirred ? points : [...points, ...this.pushes]) array.dispose();
      } else this.#sampleGains = sample;
    }
    const to = lattice.uploadSlots((steps) => links.slots(streaming.arriving(steps), flags));
    const from = streaming.isInPlace
      ? to.toReversed()
      : lattice.uploadSlots((steps) => links.slots(streaming.leaving(steps), flags));
    const mixings = fractions && uploadMixing(lattice, links, flags, fractions, wall.partnerOf);
    const plain = [0, 1].map((odd) => ({
      ...{ populations, gains },
      ...{ from: from[odd], to: to[odd], mixing: mixings?.[odd] },
    }));
    this.#reflections = plain;
    if (!mixings || !wall.sealed) return;
    const sum = new ExactSum(lattice);
    const factors = lattice.upload(stretches);
    const whole = links.whole.directions.reduce((all, q) => all + set.weights[q], 0);
    const shares = lattice.upload(links.directions.map((q) => set.weights[q] / whole));
    this.#reflections = plain.map((each) => ({ ...each, leak: { total: sum.total, shares } }));
    this.#sumLeak = (steps) =>
      sum.add(this.#count, leakOf, { reflection: plain[steps % 2], stretches: factors });
  }

  prepare(steps: number): undefined | Promise<void> {
    this.#sampleGains?.(steps);
    return this.#sumLeak?.(steps);
  }

  /** What comes back in the step after so many, once that is prepared. */
  reflectionAfter(steps: number): Argument<Reflection> {
    return this.#reflections[steps % 2];
  }

  apply(steps: number): void {
    this.#lattice.device.parallelFor(this.#count, reflect, this.reflectionAfter(steps), oneByOne);
  }
}

function uploadMixing(
  lattice: Lattice,
  links: LinkList,
  flags: Int32Array,
  fractions: readonly number[],
  partnerOf: PartnerOf | undefined,
): { others: DeviceArray; shares: DeviceArray }[] {
  const { set, streaming } = lattice;
  const shares = lattice.upload(fractions.map((part) => 1 - Math.min(2 * part, 0.5 / part)));
  const lists = lattice.uploadSlots((steps) =>
    links.directions.map((q, at) => {
      const [site, back] = [links.sites[at], opposite(set, q)];
      if (fractions[at] < 0.5) {
        const source = partnerOf?.(site, back) ?? [site, back];
        return slotOf(streaming.arriving(steps), flags, ...source);
      }
      return slotOf(streaming.leaving(steps), flags, site, fractions[at] === 0.5 ? q : back);
    }),
  );
  return lists.map((others) => ({ others, shares }));
}
