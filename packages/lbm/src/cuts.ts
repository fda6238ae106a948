/**
 * Where a rank's sites end. A cut is no link: the sites beyond it are ghosts, whose slots a step
 * uses as it would in one process. After each step, what left towards another rank's site is copied
 * from its slot here to the slot in which that rank looks for it. So is what left through a
 * periodic or slip side, if the other link of its pair is another rank's.
 */
import { GhostExchange, type GhostLink } from "@tenel/containers";
import { type GridPart, intervalsOf } from "@tenel/ndarray";
import type { Links } from "./boundary/links.ts";
import { flagBits } from "./flags.ts";
import type { Lattice } from "./lattice.ts";
import { neighbourOffsets, slotOf } from "./streaming.ts";
import { opposite } from "./velocity-set.ts";

/** Updates so many sites, from the first on. */
type Sweep = (first: number, count: number) => void;

/** Populations between this rank and another, as pairs of a site of the box and a direction. */
interface Crossings {
  /** By the slot that they leave from. */
  readonly leaving: number[];
  /** By the slot that they arrive in. */
  readonly arriving: number[];
  readonly sentPairs: number[];
}

/** Of a block that is cut along other axes too, the share of the planes that come last. */
const lateShare = 1 / 8;

/**
 * For each plane across the last axis, whether it is updated while the others' messages travel.
 * Those at a cut across that axis never are, so that they leave nothing to wait for.
 */
function latePlanes({ owners, parts }: GridPart): boolean[] {
  const last = owners[owners.length - 1];
  const isCutElsewhere = parts.slice(0, -1).some((count) => count > 1);
  const isLate = last.map(() => false);
  const joins = (at: number): boolean => last[at] === last[at - 1];
  for (const [begin, end] of intervalsOf(last.length, () => true, joins)) {
    const count = isCutElsewhere ? Math.ceil(lateShare * (end - begin)) : Infinity;
    isLate.fill(true, begin + 1, Math.min(begin + 1 + count, end - 1));
  }
  return isLate;
}

/** The sites of the box that are ghosts or have one beside them. */
function sitesAtCuts(part: GridPart): number[] {
  const [xs, ys, zs = [false]] = part.shape.map((count, axis) => {
    const isGhost = (at: number): boolean => at >= 0 && at < count && !part.ownsIndex(axis, at);
    return Array.from({ length: count }, (_, at) => [at - 1, at, at + 1].some(isGhost));
  });
  const sites: number[] = [];
  let site = 0;
  for (const z of zs) {
    for (const y of ys) {
      for (const x of xs) {
        if (x || y || z) sites.push(site);
        site++;
      }
    }
  }
  return sites;
}

/** For the early and for the late planes, by the other rank. Both ranks list them alike. */
function findCrossings({ grid, set, part }: Lattice, whole: Links): Map<number, Crossings>[] {
  const stages = [new Map<number, Crossings>(), new Map<number, Crossings>()];
  const isLate = latePlanes(part);
  const plane = grid.size / isLate.length;
  /** Nothing unless just one of the two sites is this rank's. */
  const between = (from: number, to: number): [Crossings, isSent: boolean] | [] => {
    const [sender, receiver] = [part.ownerOf(from), part.ownerOf(to)];
    if ((sender === part.rank) === (receiver === part.rank)) return [];
    const stage = stages[isLate[Math.floor(from / plane)] ? 1 : 0];
    const other = sender + receiver - part.rank;
    const crossings = stage.get(other) ?? { leaving: [], arriving: [], sentPairs: [] };
    stage.set(other, crossings);
    return [crossings, sender === part.rank];
  };
  const near = new Set(sitesAtCuts(part).map((site) => part.wholeSite(site)));
  const targets = [...near].sort((a, b) => a - b);
  for (const [q, offset] of neighbourOffsets(grid, set).entries()) {
    for (const to of targets) {
      if (whole.flags[to] & (flagBits.solid | (1 << q))) continue;
      const [crossings, isSent] = between(to - offset, to);
      if (isSent) crossings?.leaving.push(part.localSite(to - offset), opposite(set, q));
      else crossings?.arriving.push(part.localSite(to), q);
    }
  }
  const { sites, directions } = whole.paired;
  for (const [at, from] of sites.entries()) {
    const [crossings, isSent] = between(from, sites[at ^ 1]);
    crossings?.[isSent ? "sentPairs" : "arriving"].push(part.localSite(from), directions[at]);
  }
  return stages;
}

export class Cuts {
  readonly #lattice: Lattice;
  /** For the early and the late planes, after an even and an odd number of steps. */
  readonly #exchanges: GhostExchange[][];
  readonly #ranges: (readonly [first: number, count: number])[][];

  /** `flags` are those of the box. */
  constructor(lattice: Lattice, whole: Links, flags: Int32Array) {
    const { device, precision, streaming, part } = lattice;
    const linksAfter = (steps: number, stage: Map<number, Crossings>): GhostLink[] => {
      const slots = (list: number[], way: "leaving" | "arriving"): number[] =>
        Array.from({ length: list.length / 2 }, (_, at) =>
          slotOf(streaming[way](steps), flags, list[2 * at], list[2 * at + 1]),
        );
      return [...stage].map(([rank, { leaving, arriving, sentPairs }]) => ({
        rank,
        send: Int32Array.from(slots(leaving, "leaving").concat(slots(sentPairs, "arriving"))),
        receive: Int32Array.from(slots(arriving, "arriving")),
      }));
    };
    this.#lattice = lattice;
    this.#exchanges = findCrossings(lattice, whole).map((stage) =>
      [0, 1].map((odd) =>
        lattice.own(new GhostExchange(device, precision, linksAfter(odd, stage))),
      ),
    );
    const axis = part.shape.length - 1;
    const [isLate, planes] = [latePlanes(part), part.indices[axis]];
    const plane = part.size / planes.length;
    this.#ranges = [false, true].map((late) =>
      intervalsOf(
        planes.length,
        (at) => part.ownsIndex(axis, at) && isLate[planes[at]] === late,
      ).map(([begin, end]) => [begin * plane, (end - begin) * plane]),
    );
  }

  /** Updates all sites, and trades what crosses. The step is the last of so many. */
  async step(steps: number, sweep: Sweep): Promise<void> {
    const { populations } = this.#lattice;
    const receipts: ((target: typeof populations) => Promise<void>)[] = [];
    for (const [stage, ranges] of this.#ranges.entries()) {
      for (const [first, count] of ranges) sweep(first, count);
      receipts.push(await this.#exchanges[stage][steps % 2].send(populations));
    }
    for (const receive of receipts) await receive(populations);
  }
}
