/**
 * A link at the end of a row sends its whole vector of sites down the slow path of a pulling step.
 * But if its flag is cleared, it pulls from the end of the row before, where it finds the own slot
 * of another link; and that one finds its slot in turn. So such a pair needs no flags, if its slots
 * are swapped before every step. That is nearly free where a treatment visits them anyway.
 */
import type { Grid } from "@tenel/ndarray";
import { neighbourOffsets } from "../populations.ts";
import { opposite } from "../velocity-set.ts";
import type { Boundary } from "./conditions.ts";
import { LinkList, type Links } from "./links.ts";

/** Clears the flags of the pairs between two open ends of the rows, and returns those pairs. */
export function wrapLinks(
  grid: Grid,
  boundaries: readonly Boundary[],
  { flags, bySide: [low, high] }: Links,
): LinkList {
  const pairs = new LinkList();
  const isOpen = ({ type }: Boundary): boolean => type === "inflow" || type === "outflow";
  if (!isOpen(boundaries[0]) || !isOpen(boundaries[1])) return pairs;
  const neighbours = neighbourOffsets(grid);
  const partners = new Set(high.sites.map((site, at) => 27 * site + high.directions[at]));
  for (const [at, site] of low.sites.entries()) {
    const q = low.directions[at];
    const partner = site - neighbours[q];
    if (!partners.has(27 * partner + opposite(q))) continue;
    flags[site] &= ~(1 << q);
    flags[partner] &= ~(1 << opposite(q));
    pairs.add(site, q);
    pairs.add(partner, opposite(q));
  }
  return pairs;
}
