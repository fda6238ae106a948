import { type HostMatrix, transposed } from "../matrices/host-matrix.ts";
import { type Links, QuotientGraph } from "./quotient-graph.ts";

/** Longer rows would make each step slow, and cause fill wherever they go but last. */
const denseFrom = (rows: number): number => Math.max(16, 10 * Math.sqrt(rows));

function rowLists({ rows, offsets, columnIndices }: HostMatrix): number[][] {
  return Array.from({ length: rows }, (_, row) =>
    Array.from(columnIndices.subarray(offsets[row], offsets[row + 1])),
  );
}

/** An order that keeps the factors of A + Aᵀ sparse, for pivots on the diagonal. */
export function symmetricOrder(matrix: HostMatrix): Int32Array {
  const mirror = rowLists(transposed(matrix));
  const lists = rowLists(matrix).map((list, row) => [...new Set(list.concat(mirror[row]))]);
  const isDense = lists.map((list) => list.length > denseFrom(matrix.rows));
  const neighbours = lists.map((list, row) =>
    isDense[row] ? [] : list.filter((other) => other !== row && !isDense[other]),
  );
  return minimumDegree({ neighbours, cliques: [] }, isDense);
}

/** An order of columns that keeps the factors of Aᵀ A sparse, which bound those of any pivoting. */
export function columnOrder(matrix: HostMatrix): Int32Array {
  const limit = denseFrom(matrix.rows);
  const isDense = rowLists(transposed(matrix)).map((list) => list.length > limit);
  const cliques = rowLists(matrix)
    .map((list) => list.filter((column) => !isDense[column]))
    .filter((list) => list.length <= limit);
  return minimumDegree({ neighbours: isDense.map(() => []), cliques }, isDense);
}

/** Approximate minimum degree, after Amestoy, Davis and Duff (1996). */
function minimumDegree(links: Links, isLast: readonly boolean[]): Int32Array {
  const graph = new QuotientGraph(links);
  const { weights, degrees, followers } = graph;
  // An unknown is filed anew whenever its degree changes, and its stale entries are passed over.
  const byDegree: number[][] = Array.from({ length: weights.length + 1 }, () => []);
  const order: number[] = [];
  let least = 0;
  const file = (unknown: number): void => {
    if (weights[unknown] === 0 || isLast[unknown]) return;
    byDegree[degrees[unknown]].push(unknown);
    least = Math.min(least, degrees[unknown]);
  };
  for (const unknown of weights.keys()) file(unknown);
  while (least < byDegree.length) {
    const pivot = byDegree[least].pop();
    if (pivot === undefined) least++;
    else if (weights[pivot] > 0 && degrees[pivot] === least) {
      for (let at = order.push(pivot) - 1; at < order.length; at++) {
        for (const follower of followers[order[at]]) order.push(follower);
      }
      for (const unknown of graph.eliminate(pivot)) file(unknown);
    }
  }
  for (const unknown of weights.keys()) if (isLast[unknown]) order.push(unknown);
  return Int32Array.from(order);
}
