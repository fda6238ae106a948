import { type VtkFields, writePvtu } from "@tenel/io";
import type { Mesh } from "@tenel/unstructured-mesh";

/** The `.pvtu` index of a snapshot on one piece of a mesh, and that piece's file with its name. */
export function meshSnapshot(
  mesh: Mesh,
  cells: VtkFields,
  stem: string,
): { index: Uint8Array; pieces: [name: string, bytes: Uint8Array][] } {
  const { rank = 0, size = 1 } = mesh.piece ?? {};
  const names = Array.from({ length: size }, (_, each) => `${stem}-${each}.vtu`);
  const { index, piece } = writePvtu(mesh, names, { cells, points: {} });
  return { index, pieces: [[names[rank], piece]] };
}
