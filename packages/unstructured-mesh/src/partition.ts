import { hilbertOrder } from "./hilbert.ts";
import type { Incidence } from "./incidence.ts";
import type { Mesh } from "./mesh.ts";

/** Gives each vertex of a graph a part, from 0 to `parts - 1`. `loadMetis` makes one. */
export type GraphPartitioner = (graph: Incidence, parts: number) => Int32Array;

/**
 * A rank for each cell, from a partitioner of the dual graph or else from equal stretches of a
 * Hilbert curve. The curve also stands in where the partitioner leaves a rank without cells.
 */
export function partitionMesh(
  mesh: Mesh,
  parts: number,
  partitioner?: GraphPartitioner,
): Int32Array {
  const { cellCount } = mesh;
  if (!(Number.isInteger(parts) && parts >= 1 && parts <= cellCount)) {
    throw new RangeError(
      `${cellCount} cells cannot be cut into ${parts} pieces; ask for 1 to ${cellCount}`,
    );
  }
  if (parts === 1) return new Int32Array(cellCount);
  const found = partitioner?.(mesh.dualGraph(), parts);
  if (found && new Set(found).size === parts) return found;
  const ranks = new Int32Array(cellCount);
  const order = hilbertOrder(mesh.cellGeometry.centroids, mesh.bounds);
  for (let i = 0; i < cellCount; i++) ranks[order[i]] = Math.floor((i * parts) / cellCount);
  return ranks;
}
