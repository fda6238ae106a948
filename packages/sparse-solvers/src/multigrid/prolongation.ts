import { emptyMatrix, type HostMatrix, trimmed } from "../matrices/host-matrix.ts";
import type { Aggregates } from "./aggregation.ts";
import type { BlockMatrix, StrongGraph } from "./strength.ts";

/**
 * P = (I - ω D⁻¹ F) T. F is the matrix with its weak links moved onto the diagonal, which keeps P
 * sparse and lets it reproduce constants.
 */
export function smoothedProlongation(
  blocks: BlockMatrix,
  graph: StrongGraph,
  aggregates: Aggregates,
  omega: number,
): HostMatrix {
  const { matrix, size, inverse } = blocks;
  const { rows, offsets, columnIndices, values } = matrix;
  const { count, ofNode } = aggregates;
  const { neighbours, offsets: links } = graph;
  const nodes = rows / size;
  const result = emptyMatrix(rows, count * size, (links[nodes] + nodes) * size * size);
  const { offsets: starts, columnIndices: indices, values: weights } = result;
  const strongFor = new Int32Array(nodes).fill(-1);
  const placeOf = new Int32Array(count).fill(-1);
  for (let node = 0, begin = 0; node < nodes; node++) {
    const own = ofNode[node];
    const first = node * size;
    if (own < 0) {
      starts.fill(begin, first + 1, first + size + 1);
      continue;
    }
    // The rows of a node share one pattern, which starts with its own aggregate.
    let width = size;
    placeOf[own] = begin;
    for (let k = 0; k < size; k++) indices[begin + k] = own * size + k;
    for (let link = links[node]; link < links[node + 1]; link++) {
      const target = ofNode[neighbours[link]];
      strongFor[neighbours[link]] = node;
      if (target < 0 || placeOf[target] >= begin) continue;
      placeOf[target] = begin + width;
      for (let k = 0; k < size; k++) indices[begin + width++] = target * size + k;
    }
    for (let pair = 0; pair < size * size; pair++) {
      const i = pair % size;
      const j = (pair / size) | 0;
      const factor = omega * inverse[j * rows + first + i];
      for (let entry = offsets[first + j], end = offsets[first + j + 1]; entry < end; entry++) {
        const column = columnIndices[entry];
        const other = size === 1 ? column : (column / size) | 0;
        const target = strongFor[other] === node ? ofNode[other] : own;
        if (target < 0) continue;
        weights[placeOf[target] + i * width + column - other * size] -= factor * values[entry];
      }
    }
    for (let i = 0; i < size; i++) {
      if (i > 0) indices.copyWithin(begin + i * width, begin, begin + width);
      weights[begin + i * width + i] += 1;
      starts[first + i + 1] = begin + (i + 1) * width;
    }
    begin += size * width;
  }
  return trimmed(result);
}

/** T, which copies each unknown of an aggregate to its nodes. */
export function plainProlongation({ count, ofNode }: Aggregates, size: number): HostMatrix {
  const rows = ofNode.length * size;
  const result = emptyMatrix(rows, count * size, rows);
  result.values.fill(1);
  for (let row = 0, entries = 0; row < rows; row++) {
    const target = ofNode[Math.floor(row / size)];
    if (target >= 0) result.columnIndices[entries++] = target * size + (row % size);
    result.offsets[row + 1] = entries;
  }
  return trimmed(result);
}

/** The share of a node's value that comes from its neighbours: 4/3 over a spectral radius of 2. */
const neighbourShare = 2 / 3;

/**
 * T after a Jacobi sweep on the graph of strong links, the same for each unknown of a node. Blocks
 * that are not symmetric would mix the unknowns in P, in a way that suits only the present values.
 */
export function nodalProlongation(
  { offsets: links, neighbours, shares }: StrongGraph,
  { count, ofNode }: Aggregates,
  size: number,
): HostMatrix {
  const nodes = ofNode.length;
  const result = emptyMatrix(nodes * size, count * size, (links[nodes] + nodes) * size);
  const { offsets, columnIndices, values } = result;
  const placeOf = new Int32Array(count).fill(-1);
  for (let node = 0, end = 0; node < nodes; node++) {
    const begin = end;
    const add = (target: number, weight: number): void => {
      if (target < 0) return;
      if (placeOf[target] < begin) placeOf[target] = end++;
      columnIndices[placeOf[target]] = target * size;
      values[placeOf[target]] += weight;
    };
    let total = 0;
    for (let link = links[node]; link < links[node + 1]; link++) total += shares[link];
    add(ofNode[node], 1 - neighbourShare);
    for (let link = links[node]; link < links[node + 1]; link++) {
      add(ofNode[neighbours[link]], (neighbourShare * shares[link]) / total);
    }
    const width = end - begin;
    for (let k = 0; k < size; k++) offsets[node * size + k + 1] = begin + (k + 1) * width;
    for (; end < begin + size * width; end++) {
      columnIndices[end] = columnIndices[end - width] + 1;
      values[end] = values[end - width];
    }
  }
  return trimmed(result);
}
