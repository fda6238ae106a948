/**
 * A link at the end of a row sends its whole vector of sites down the slow path of a pulling step.
 * But if its flag is cleared, it pulls from the far end of another row, where it finds the own slot
 * of another link; and that one finds its slot in turn. So such a pair needs no flags, and trades
 * slots from step to step. That suits an inflow, whose treatment can move its population across,
 * opposite an outflow, which overwrites its slot afterwards.
 */
import { flagBits } from "../flags.ts";
import type { Lattice } from "../lattice.ts";
import { neighbourOffsets } from "../streaming.ts";
import { opposite } from "../velocity-set.ts";
import type { Boundary } from "./conditions.ts";
import { LinkList, type Links } from "./links.ts";

/** Clears the flags of such pairs, and lists them. */
export function wrapLinks(
  { part, set }: Lattice,
  [low, high]: readonly Boundary[],
  links: Links,
): LinkList {
  const pairs = new LinkList();
  const types = [low.type, high.type];
  if (!types.includes("inflow") || !types.includes("outflow")) return pairs;
  const { flags, bySide } = links;
  const [entering, leaving] = [bySide[types.indexOf("inflow")], bySide[types.indexOf("outflow")]];
  const inwards = high.type === "outflow" ? -1 : 1;
  const neighbours = neighbourOffsets(part, set);
  const partners = new Set(entering.sites.map((site, at) => 27 * site + entering.directions[at]));
  for (const [at, site] of leaving.sites.entries()) {
    // Behind a body, an outflow keeps what is in its slot. At an edge it may do so too.
    if (flags[site + inwards] & (flagBits.solid | flagBits.watched)) continue;
    const q = leaving.directions[at];
    const partner = site - neighbours[q];
    if (!partners.has(27 * partner + opposite(set, q))) continue;
    flags[site] &= ~(1 << q);
    flags[partner] &= ~(1 << opposite(set, q));
    pairs.add(site, q);
    pairs.add(partner, opposite(set, q));
  }
  return pairs;
}
