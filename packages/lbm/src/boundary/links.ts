import { velocityOfBoundary } from "@tenel/geometry";
import type { Grid, GridPart } from "@tenel/ndarray";
import { flagBits } from "../flags.ts";
import { type Access, neighbourOffsets, slotOf, stridesOf } from "../streaming.ts";
import { directionOf, dot, opposite, type VelocitySet } from "../velocity-set.ts";
import type { Marks } from "./body-sites.ts";
import type { Boundary } from "./conditions.ts";

/** Links, as `flags.ts` defines them: a fluid site and an incoming direction each. */
export class LinkList {
  readonly sites: number[] = [];
  readonly directions: number[] = [];
  /** The list of the whole grid that it was taken from. */
  whole: LinkList = this;
  /** Where each link is in that; nothing if it is that list. */
  places: number[] | undefined;

  add(site: number, direction: number): void {
    this.sites.push(site);
    this.directions.push(direction);
  }

  /** Those links that a rank needs, by default at its own sites, numbered within its box. */
  within(
    part: GridPart,
    isNeeded = (at: number): boolean => part.ownerOf(this.sites[at]) === part.rank,
  ): LinkList {
    if (part.ranks === 1) return this;
    const list = new LinkList();
    list.whole = this;
    list.places = [...this.sites.keys()].filter(isNeeded);
    for (const at of list.places) list.add(part.localSite(this.sites[at]), this.directions[at]);
    return list;
  }

  slots(access: Access, flags: Int32Array): number[] {
    return this.sites.map((site, at) => slotOf(access, flags, site, this.directions[at]));
  }
}

/** Every link of a lattice, by what lies upstream. */
export interface Links {
  readonly flags: Int32Array;
  readonly bySide: LinkList[];
  readonly byBody: LinkList[];
  /** Pairs of links, one after the other, through which a population leaves and comes back. */
  readonly paired: LinkList;
}

/**
 * Which side has a link that leaves through an edge. An inflow then carries its whole flow rate,
 * and a sliding wall adds no mass at its ends.
 */
function precedence(boundary: Boundary): number {
  if (boundary.type === "inflow") return 4;
  if (boundary.type === "wall") return velocityOfBoundary(boundary) ? 3 : 2;
  return boundary.type === "outflow" ? 1 : 0;
}

/** `marks` are those of `markBodies`. */
export function findLinks(
  grid: Grid,
  set: VelocitySet,
  boundaries: readonly Boundary[],
  marks: Marks,
): Links {
  const { shape, dimension } = grid;
  const { velocities } = set;
  const strides = stridesOf(grid);
  const neighbours = neighbourOffsets(grid, set);
  let bodies = 0;
  for (let site = 0; site < marks.length; site++) bodies = Math.max(bodies, marks[site]);
  const ranks = boundaries.map(precedence);
  const flags = new Int32Array(grid.size);
  const bySide = boundaries.map(() => new LinkList());
  const byBody = Array.from({ length: bodies }, () => new LinkList());
  const paired = new LinkList();

  /** Follows a direction upstream from a site at a side, and tells whether it is a link. */
  function follow(site: number, here: readonly number[], q: number): boolean {
    const velocity = [...velocities[q]];
    const from = here.map((at, axis) => at - velocity[axis]);
    let winner = -1;
    for (let axis = 0; axis < dimension; axis++) {
      if (from[axis] >= 0 && from[axis] < shape[axis]) continue;
      const side = 2 * axis + (from[axis] < 0 ? 0 : 1);
      if (winner < 0 || ranks[side] > ranks[winner]) winner = side;
      if (boundaries[side].type === "periodic") {
        from[axis] = (from[axis] + shape[axis]) % shape[axis];
      } else {
        from[axis] = here[axis];
        velocity[axis] *= -1;
      }
    }
    const source = dot(from, strides);
    if (winner >= 0 && ranks[winner] > 0) {
      const isOutflow = boundaries[winner].type === "outflow";
      if (isOutflow) flags[site] |= flagBits.watched;
      bySide[winner].add(site, q);
    } else if (marks[source] !== 0) {
      byBody[marks[source] - 1].add(site, q);
    } else if (winner < 0) {
      return false;
    } else {
      const partner = opposite(set, directionOf(set, velocity));
      if (site < source || (site === source && q < partner)) {
        paired.add(site, q);
        paired.add(source, partner);
      }
    }
    return true;
  }

  const isAtSide = (at: number, axis: number): boolean => at === 0 || at === shape[axis] - 1;
  for (let k = 0, site = 0; k < (shape[2] ?? 1); k++) {
    for (let j = 0; j < shape[1]; j++) {
      for (let i = 0; i < shape[0]; i++, site++) {
        if (marks[site] !== 0) {
          flags[site] = flagBits.solid;
        } else if (isAtSide(i, 0) || isAtSide(j, 1) || (dimension > 2 && isAtSide(k, 2))) {
          const here = [i, j, k].slice(0, dimension);
          for (let q = 0; q < velocities.length; q++)
            if (follow(site, here, q)) flags[site] |= 1 << q;
        } else if (bodies > 0) {
          for (let q = 0; q < velocities.length; q++) {
            const mark = marks[site - neighbours[q]];
            if (mark === 0) continue;
            byBody[mark - 1].add(site, q);
            flags[site] |= 1 << q;
          }
        }
      }
    }
  }
  return { flags, bySide, byBody, paired };
}

/** A rank's links. It has both links of a pair if one is its own; the other is then a ghost's. */
export function linksWithin(part: GridPart, whole: Links): Links {
  if (part.ranks === 1) return whole;
  const flags = new Int32Array(part.size);
  for (const run of part.runs()) {
    for (let at = 0; at < run.length; at++) {
      flags[run.local + at] = whole.flags[run.whole + at] | (run.isOwned ? 0 : flagBits.ghost);
    }
  }
  const isOwn = (at: number): boolean => part.ownerOf(whole.paired.sites[at]) === part.rank;
  return {
    flags,
    bySide: whole.bySide.map((list) => list.within(part)),
    byBody: whole.byBody.map((list) => list.within(part)),
    paired: whole.paired.within(part, (at) => isOwn(at) || isOwn(at ^ 1)),
  };
}

/** The link that is paired with one, as its site and direction. */
export type PartnerOf = (site: number, direction: number) => readonly [number, number] | undefined;

export function partnersOf({ sites, directions }: LinkList): PartnerOf {
  const places = new Map<number, number>();
  for (const [at, site] of sites.entries()) places.set(27 * site + directions[at], at);
  return (site, direction) => {
    const at = places.get(27 * site + direction);
    return at === undefined ? undefined : [sites[at ^ 1], directions[at ^ 1]];
  };
}

/** Flags the sites whose links all end at walls that need no treatment. */
export function flagDamped({ flags, bySide, byBody }: Links, treated: readonly LinkList[]): void {
  for (const { sites } of [...byBody, ...bySide]) {
    for (const at of sites) flags[at] |= flagBits.damped;
  }
  for (const { sites } of treated) for (const at of sites) flags[at] &= ~flagBits.damped;
}
