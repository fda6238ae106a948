import { type Incidence, listCount } from "./incidence.ts";

/**
 * The vertices of a graph in reverse Cuthill-McKee order (Cuthill and McKee 1969). Each connected
 * part starts from a vertex that is about as far as can be from another (George and Liu 1979).
 */
export function cuthillMcKeeOrder(graph: Incidence): Int32Array {
  const { offsets, connectivity } = graph;
  const count = listCount(graph);
  const order = new Int32Array(count);
  const levels = new Int32Array(count).fill(-1);
  const degree = (vertex: number): number => offsets[vertex + 1] - offsets[vertex];

  /** Writes the part around `root` into `order`, breadth first and by rising degree. */
  const sweep = (root: number, begin: number): number => {
    let end = begin;
    order[end++] = root;
    levels[root] = 0;
    for (let at = begin; at < end; at++) {
      const vertex = order[at];
      const first = end;
      for (let k = offsets[vertex]; k < offsets[vertex + 1]; k++) {
        const next = connectivity[k];
        if (levels[next] >= 0) continue;
        levels[next] = levels[vertex] + 1;
        let slot = end++;
        for (; slot > first && degree(order[slot - 1]) > degree(next); slot--) {
          order[slot] = order[slot - 1];
        }
        order[slot] = next;
      }
    }
    return end;
  };

  for (let seed = 0, begin = 0; seed < count; seed++) {
    if (levels[seed] >= 0) continue;
    const end = sweep(seed, begin);
    for (let depth = 0; levels[order[end - 1]] > depth; ) {
      depth = levels[order[end - 1]];
      let root = order[end - 1];
      for (let at = begin; at < end; at++) {
        if (levels[order[at]] === depth && degree(order[at]) < degree(root)) root = order[at];
        levels[order[at]] = -1;
      }
      sweep(root, begin);
    }
    begin = end;
  }
  return order.reverse();
}
