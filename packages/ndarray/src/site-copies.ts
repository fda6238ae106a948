import type { GhostLink } from "@tenel/containers";
import { product } from "./decomposition.ts";
import type { GridPart } from "./grid-part.ts";

/** The numbers, in a box of some shape, of the sites with the listed indices along each axis. */
function sitesAt(lists: readonly (readonly number[])[], shape: readonly number[]): Int32Array {
  const sites = new Int32Array(product(lists.map(({ length }) => length)));
  const [is, js = [0], ks = [0]] = lists;
  let at = 0;
  for (const k of ks) {
    for (const j of js) for (const i of is) sites[at++] = i + shape[0] * (j + (shape[1] ?? 1) * k);
  }
  return sites;
}

/**
 * The links that fill a box on each rank from the owners of its sites. `wantedBy` gives, for each
 * axis, the index in the whole of each index of a rank's box.
 */
export function copyLinks(
  part: GridPart,
  wantedBy: (rank: number) => readonly (readonly number[])[],
): GhostLink[] {
  const own = wantedBy(part.rank);
  const shape = own.map(({ length }) => length);
  const places = (wanted: readonly (readonly number[])[], owner: number): number[][] =>
    part
      .placeOf(owner)
      .map((place, axis) =>
        wanted[axis].flatMap((index, at) => (part.owners[axis][index] === place ? at : [])),
      );
  return Array.from({ length: part.ranks }, (_, rank) => {
    const wanted = wantedBy(rank);
    const given = places(wanted, part.rank).map((list, axis) =>
      list.map((at) =>
        part.indices[axis].findIndex(
          (index, local) => index === wanted[axis][at] && part.ownsIndex(axis, local),
        ),
      ),
    );
    return { rank, send: sitesAt(given, part.shape), receive: sitesAt(places(own, rank), shape) };
  });
}

/** The links that fill a part's ghosts. */
export function ghostLinks(part: GridPart): GhostLink[] {
  return copyLinks(part, (rank) => part.of(rank).indices).map((link) => {
    if (link.rank !== part.rank) return link;
    const isGhost = (_: number, at: number): boolean => link.send[at] !== link.receive[at];
    return { ...link, send: link.send.filter(isGhost), receive: link.receive.filter(isGhost) };
  });
}
