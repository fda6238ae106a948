import type { StrongGraph } from "./strength.ts";

export interface Aggregates {
  readonly count: number;
  /** Of each node; negative for one that depends on no other, and so needs no coarse level. */
  readonly ofNode: Int32Array;
}

const free = -1;
const leftOut = -2;

/**
 * Groups nodes into strongly linked neighbourhoods, after Vaněk, Mandel and Brezina (1996). A root
 * takes only the neighbours to which the link is strong in their terms too. So no aggregate grows
 * from a poor conductor into a good one, or joins two good ones across it.
 */
export function aggregate(graph: StrongGraph, threshold: number): Aggregates {
  const { offsets, neighbours, shares, magnitudes } = graph;
  const nodes = magnitudes.length;
  const ofNode = new Int32Array(nodes);
  for (let node = 0; node < nodes; node++) {
    ofNode[node] = offsets[node] === offsets[node + 1] ? leftOut : free;
  }
  const isMutual = (node: number, link: number): boolean =>
    (shares[link] / 255) * magnitudes[node] >= 0.5 * threshold * magnitudes[neighbours[link]];
  let count = 0;
  const gather = (root: number): void => {
    for (let link = offsets[root]; link < offsets[root + 1]; link++) {
      const other = neighbours[link];
      if (ofNode[other] === free && isMutual(root, link)) ofNode[other] = count;
    }
    ofNode[root] = count++;
  };

  for (let node = 0; node < nodes; node++) {
    if (ofNode[node] !== free) continue;
    let members = 0;
    for (let link = offsets[node]; link < offsets[node + 1] && members >= 0; link++) {
      const state = ofNode[neighbours[link]];
      if (state !== leftOut && isMutual(node, link)) members = state === free ? members + 1 : -1;
    }
    if (members > 0) gather(node);
  }

  const rooted = ofNode.slice();
  for (let node = 0; node < nodes; node++) {
    if (ofNode[node] !== free) continue;
    let strongest = 0;
    for (let link = offsets[node]; link < offsets[node + 1]; link++) {
      if (rooted[neighbours[link]] < 0 || shares[link] <= strongest) continue;
      strongest = shares[link];
      ofNode[node] = rooted[neighbours[link]];
    }
  }
  for (let node = 0; node < nodes; node++) if (ofNode[node] === free) gather(node);
  return { count, ofNode };
}
