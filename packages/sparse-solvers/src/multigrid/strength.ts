import type { HostMatrix } from "../matrices/host-matrix.ts";

/** A matrix whose rows come in nodes of `size`, with the inverses of its diagonal blocks. */
export interface BlockMatrix {
  readonly matrix: HostMatrix;
  readonly size: number;
  /** Element k of a block's row lies at `k * rows + row`. */
  readonly inverse: Float64Array;
}

/** The nodes on which each node depends strongly. */
export interface StrongGraph {
  readonly offsets: Int32Array;
  readonly neighbours: Int32Array;
  /** Of each link, in 255ths of its node's strongest. */
  readonly shares: Uint8Array;
  /** The largest entry that links each node to another. */
  readonly magnitudes: Float64Array;
}

/** A node whose positive c add up to less is solved by smoothing, as a Dirichlet row is. */
const leastCoupling = 0.1;

/**
 * Node I depends on J by c = -trace(D_I⁻¹ A_IJ), and strongly so if that is at least `threshold`
 * times its largest c. For one unknown this is the rule of Ruge and Stüben (1987). For several,
 * neither the units of the unknowns nor those of the equations change it, and a large exchange
 * term within a node does not hide the diffusion between nodes.
 */
export function strongGraph(blocks: BlockMatrix, threshold: number): StrongGraph {
  const { matrix, size, inverse } = blocks;
  const { rows, offsets, columnIndices, values } = matrix;
  const nodes = rows / size;
  const starts = new Int32Array(nodes + 1);
  const neighbours = new Int32Array(values.length);
  const shares = new Uint8Array(values.length);
  const magnitudes = new Float64Array(nodes);
  const coupling = new Float64Array(nodes);
  const seenBy = new Int32Array(nodes).fill(-1);
  for (let node = 0, count = 0; node < nodes; node++) {
    const begin = count;
    const first = node * size;
    let end = count;
    let magnitude = 0;
    for (let i = 0; i < size; i++) {
      for (let entry = offsets[first + i], last = offsets[first + i + 1]; entry < last; entry++) {
        const column = columnIndices[entry];
        const other = size === 1 ? column : (column / size) | 0;
        if (other === node) continue;
        if (seenBy[other] !== node) {
          seenBy[other] = node;
          coupling[other] = 0;
          neighbours[end++] = other;
        }
        coupling[other] -= inverse[i * rows + first + column - other * size] * values[entry];
        if (Math.abs(values[entry]) > magnitude) magnitude = Math.abs(values[entry]);
      }
    }
    let largest = 0;
    let total = 0;
    for (let link = begin; link < end; link++) {
      const strength = coupling[neighbours[link]];
      if (strength > largest) largest = strength;
      if (strength > 0) total += strength;
    }
    if (total < leastCoupling) end = begin;
    for (let link = begin; link < end; link++) {
      const strength = coupling[neighbours[link]];
      if (strength < threshold * largest) continue;
      shares[count] = Math.ceil(255 * (strength / largest));
      neighbours[count++] = neighbours[link];
    }
    magnitudes[node] = magnitude;
    starts[node + 1] = count;
  }
  return { offsets: starts, neighbours, shares, magnitudes };
}
