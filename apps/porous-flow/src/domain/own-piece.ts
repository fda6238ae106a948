import { type PlanContext, refuse } from "@tenel/cases";
import { cutPiece, type Mesh, partitionMesh } from "@tenel/unstructured-mesh";
import type { Ranks } from "./ranks.ts";

/** This rank's piece of a mesh that all hold whole, or have read their own pieces of. */
export async function ownPiece(
  ranks: Ranks,
  mesh: Mesh,
  context: PlanContext,
): Promise<{ mesh: Mesh; notes: string[] }> {
  const { communicator } = ranks;
  const { rank, size } = communicator;
  if (size === 1) return { mesh, notes: [] };
  if (mesh.piece) {
    await requireMatchingPieces(ranks, mesh, mesh.piece);
    return { mesh, notes: [`each of the ${size} ranks reads only its piece of the mesh`] };
  }
  if (mesh.cellCount < size) {
    refuse(["mesh"], `${mesh.cellCount} cells are too few for ${size} ranks; start fewer ranks`);
  }
  // Hosts may differ in their partitioners, so one rank decides.
  const partitioner = rank === 0 ? await context.loadPartitioner?.() : undefined;
  const partition = new Float64Array(mesh.cellCount);
  if (rank === 0) partition.set(partitionMesh(mesh, size, partitioner));
  await communicator.allReduce(partition, "max");
  const by = partitioner ? "by METIS" : "along a Hilbert curve";
  const notes = await ranks.join(rank === 0 ? [`the mesh is cut into ${size} pieces ${by}`] : []);
  return { mesh: cutPiece(mesh, partition, rank), notes };
}

/** Files that are left from two decompositions would exchange the wrong values. */
async function requireMatchingPieces(
  ranks: Ranks,
  mesh: Mesh,
  { rank, cells, faces }: NonNullable<Mesh["piece"]>,
): Promise<void> {
  const ends = [cells, faces].flatMap(({ links, wholeNumbers }, kind) => {
    const hash = (list: Int32Array): number =>
      list.reduce((sum, i) => (Math.imul(sum, 31) + wholeNumbers[i]) | 0, list.length);
    return links.flatMap(({ rank: other, send, receive }) => [
      `${kind} ${rank} ${other} ${hash(send)}`,
      `${kind} ${other} ${rank} ${hash(receive)}`,
    ]);
  });
  const all = await ranks.join(ends);
  const [owned] = await ranks.sum([mesh.ownedCellCount]);
  const message = "the pieces are not those of one mesh; decompose the mesh again";
  const isSound = 2 * new Set(all).size === all.length && owned === cells.wholeCount;
  await ranks.refuseAny(isSound ? [] : [{ path: ["mesh", "file"], message }]);
}
