import type { Shape } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";
import type { Body } from "../options.ts";
import {
  flagBits,
  neighbourOffsets,
  pulledSlot,
  type SlotOffsets,
  stridesOf,
} from "../populations.ts";
import { directionOf, opposite, velocities } from "../velocity-set.ts";
import { type Boundary, velocityOfBoundary } from "./conditions.ts";

/** Links, as `populations.ts` defines them: a fluid site and an incoming direction each. */
export class LinkList {
  readonly sites: number[] = [];
  readonly directions: number[] = [];

  add(site: number, direction: number): void {
    this.sites.push(site);
    this.directions.push(direction);
  }

  /** The links' own slots, which a local step uses. */
  slots({ own }: SlotOffsets): number[] {
    return this.sites.map((site, at) => own[this.directions[at]] + site);
  }

  /** The slots that a pulling step uses. They are the own ones, except for wrapped links. */
  pulledSlots(offsets: SlotOffsets, flags: Int32Array): number[] {
    return this.sites.map((site, at) => pulledSlot(offsets, flags, site, this.directions[at]));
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

/** For each site, 0 in the fluid, or else 1 more than the number of the first shape that has it. */
export function markBodies(grid: Grid, shapes: readonly Shape[]): Int32Array {
  const marks = new Int32Array(grid.size);
  const [, row, plane] = stridesOf(grid);
  for (const [number, { distance, contains, bounds }] of shapes.entries()) {
    const isInside = contains ?? ((x, y, z) => distance(x, y, z) < 0);
    const [is, js, ks] = grid.shape.map((count, axis) => {
      const [low, high] = [bounds?.min[axis] ?? -Infinity, bounds?.max[axis] ?? Infinity];
      const all = Array.from({ length: count }, (_, at) => ({ at, x: grid.coordinate(axis, at) }));
      return all.filter(({ x }) => x >= low && x <= high);
    });
    for (const k of ks) {
      for (const j of js) {
        for (const i of is) {
          const site = i.at + j.at * row + k.at * plane;
          if (marks[site] === 0 && isInside(i.x, j.x, k.x)) marks[site] = number + 1;
        }
      }
    }
  }
  return marks;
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

export function findLinks(
  grid: Grid,
  boundaries: readonly Boundary[],
  marks: Int32Array,
  bodies: readonly Body[],
): Links {
  const { shape } = grid;
  const [, row, plane] = stridesOf(grid);
  const neighbours = neighbourOffsets(grid);
  const ranks = boundaries.map(precedence);
  const flags = new Int32Array(grid.size);
  const bySide = boundaries.map(() => new LinkList());
  const byBody = bodies.map(() => new LinkList());
  const paired = new LinkList();

  /** Follows a direction upstream from a site at a side, and tells whether it is a link. */
  function follow(site: number, here: readonly number[], q: number): boolean {
    const velocity = [...velocities[q]];
    const from = here.map((at, axis) => at - velocity[axis]);
    let winner = -1;
    for (let axis = 0; axis < 3; axis++) {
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
    const source = from[0] + from[1] * row + from[2] * plane;
    if (winner >= 0 && ranks[winner] > 0) {
      const isOutflow = boundaries[winner].type === "outflow";
      if (isOutflow) flags[site] |= flagBits.watched;
      bySide[winner].add(site, q);
    } else if (marks[source] !== 0) {
      byBody[marks[source] - 1].add(site, q);
    } else if (winner < 0) {
      return false;
    } else {
      const partner = opposite(directionOf(velocity));
      if (site < source || (site === source && q < partner)) {
        paired.add(site, q);
        paired.add(source, partner);
      }
    }
    return true;
  }

  const isAtSide = (at: number, axis: number): boolean => at === 0 || at === shape[axis] - 1;
  for (let k = 0, site = 0; k < shape[2]; k++) {
    for (let j = 0; j < shape[1]; j++) {
      for (let i = 0; i < shape[0]; i++, site++) {
        if (marks[site] !== 0) {
          flags[site] = flagBits.solid;
        } else if (isAtSide(i, 0) || isAtSide(j, 1) || isAtSide(k, 2)) {
          for (let q = 0; q < 27; q++) if (follow(site, [i, j, k], q)) flags[site] |= 1 << q;
        } else if (bodies.length > 0) {
          for (let q = 0; q < 27; q++) {
            const mark = marks[site - neighbours[q]];
            if (mark === 0) continue;
            byBody[mark - 1].add(site, q);
            flags[site] |= 1 << q;
          }
        }
      }
    }
  }
  const treated = [
    paired,
    ...byBody.filter((_, at) => bodies[at].velocity),
    ...bySide.filter(
      (_, at) => boundaries[at].type !== "wall" || velocityOfBoundary(boundaries[at]),
    ),
  ];
  for (const { sites } of [...byBody, ...bySide])
    for (const at of sites) flags[at] |= flagBits.damped;
  for (const { sites } of treated) for (const at of sites) flags[at] &= ~flagBits.damped;
  return { flags, bySide, byBody, paired };
}
