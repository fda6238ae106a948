/**
 * Where populations are kept: in one array, streamed in place by the A-A pattern (Bailey et al.
 * 2009). Each site has one slot per direction. Steps alternate:
 *
 * - a *local* step reads f_q from the site's own slot q;
 * - a *pulling* step reads f_q from the slot opposite to q of the site upstream.
 *
 * Either writes the relaxed population opposite to q where it read f_q, so no two sites touch the
 * same slot. A *link* is a direction of a fluid site whose upstream site is solid or outside. On a
 * link both kinds of step use the site's own slot, so what left comes back one step later: that is
 * half-way bounce-back. Every other boundary changes these slots between steps.
 */
import type { Grid } from "@tenel/ndarray";
import { opposite, velocities } from "./velocity-set.ts";

/** In a site's flags, bits 0 to 26 are its links. */
export const flagBits = {
  links: 2 ** 27 - 1,
  solid: 2 ** 27,
  /** Every step records the site's pressure and velocity. */
  watched: 2 ** 28,
  /** The site has links, and all end on walls at rest. Every pulling step records it. */
  damped: 2 ** 29,
};

/** Slots are a site's number plus these. */
export interface SlotOffsets {
  readonly own: readonly number[];
  readonly upstream: readonly number[];
}

/** How far a site's number moves for one site along each axis. */
export function stridesOf({ shape }: Grid): number[] {
  return [1, shape[0], shape[0] * shape[1]];
}

/** The difference between the numbers of a site and of its neighbour in each direction. */
export function neighbourOffsets(grid: Grid): number[] {
  const [, row, plane] = stridesOf(grid);
  return velocities.map(([cx, cy, cz]) => cx + cy * row + cz * plane);
}

/** A pulling step reads upstream before it looks at the links, so the array has margins. */
function margin(grid: Grid): number {
  return Math.ceil(neighbourOffsets(grid)[26] / 16) * 16;
}

/** Directions lie seven cache lines off a multiple of 4 KiB, so they share no cache set. */
function directionStride({ size }: Grid): number {
  return Math.ceil(size / 1024) * 1024 + 7 * 16;
}

export function populationLength(grid: Grid): number {
  return 27 * directionStride(grid) + 2 * margin(grid);
}

export function slotOffsets(grid: Grid): SlotOffsets {
  const own = velocities.map((_, q) => margin(grid) + q * directionStride(grid));
  return { own, upstream: neighbourOffsets(grid).map((offset, q) => own[opposite(q)] - offset) };
}

/** The slot from which a pulling step reads a site's population. */
export function pulledSlot(
  offsets: SlotOffsets,
  flags: Int32Array,
  site: number,
  q: number,
): number {
  return site + (flags[site] & (1 << q) ? offsets.own : offsets.upstream)[q];
}
