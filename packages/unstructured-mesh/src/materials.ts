import type { Mesh } from "./mesh.ts";

/** Chooses cells by their group, by their centres, or by both. Without either it takes all. */
interface Selection {
  readonly group?: string;
  readonly where?: (x: number, y: number, z: number) => boolean;
}

/** For each cell, the index of the first material that chooses it, or -1. */
export function matchMaterials(mesh: Mesh, materials: readonly Selection[]): Int32Array {
  const { centroids } = mesh.cellGeometry;
  const indices = new Int32Array(mesh.cellCount).fill(-1);
  for (const [index, { group, where }] of materials.entries()) {
    const cells = group === undefined ? indices.keys() : mesh.cellGroups.get(group);
    if (!cells) {
      const known = [...mesh.cellGroups.keys()].join(", ") || "none";
      throw new RangeError(
        `the group "${group}" of materials[${index}] is no cell group of the mesh, which has ${known}`,
      );
    }
    for (const cell of cells) {
      const [x, y, z] = centroids.subarray(3 * cell, 3 * cell + 3);
      if (indices[cell] < 0 && (where?.(x, y, z) ?? true)) indices[cell] = index;
    }
  }
  return indices;
}

/** The same, but refuses a mesh in which a cell is left over. */
export function requireMaterials(mesh: Mesh, materials: readonly Selection[]): Int32Array {
  const indices = matchMaterials(mesh, materials);
  const bare = indices.indexOf(-1);
  if (bare < 0) return indices;
  const center = mesh.cellGeometry.centroids.subarray(3 * bare, 3 * bare + 3);
  throw new RangeError(
    `cell ${bare} at (${center.map((at) => Number(at.toPrecision(5))).join(", ")}) has no ` +
      'material; end the materials with one that has neither "group" nor "where"',
  );
}
