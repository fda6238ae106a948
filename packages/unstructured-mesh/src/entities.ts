import { faceOffsets, loadFaces } from "./cell-faces.ts";
import { EntityTable } from "./entity-table.ts";
import { equalLists, type Incidence, IncidenceBuilder, listCount, listOf } from "./incidence.ts";
import { type Cells, mapValues } from "./mesh-data.ts";

/** The faces or the edges of a mesh. */
export interface Entities {
  /** The points of each. */
  readonly points: Incidence;
  /** The entities of each cell for faces, and of each face for edges. */
  readonly ofParents: Incidence;
  /** The members of each group, with -1 for those that are no part of the mesh. */
  readonly groups: ReadonlyMap<string, Int32Array>;
}

/** Numbers the faces in the order in which the cells meet them. */
export function numberFaces(
  mesh: Cells,
  dimension: number,
  groups: ReadonlyMap<string, Incidence>,
): Entities {
  const offsets = faceOffsets(mesh);
  const connectivity = new Int32Array(offsets[mesh.cellTypes.length]);
  const capacity = Math.ceil(0.55 * connectivity.length);
  const table = new EntityTable(mesh.points.length / 3, capacity, dimension);
  const faces = new IncidenceBuilder();
  for (let cell = 0, slot = 0; cell < mesh.cellTypes.length; cell++) {
    loadFaces(mesh, cell, faces);
    for (let k = 0; k < faces.count; k++) connectivity[slot++] = table.find(faces, k, true);
  }
  return collect(table, { offsets, connectivity }, groups);
}

/** Numbers the edges of a 3D mesh. Edge k of a face runs from its point k to the next. */
export function numberEdges(
  faces: Incidence,
  pointCount: number,
  groups: ReadonlyMap<string, Incidence>,
): Entities {
  const { offsets } = faces;
  const connectivity = new Int32Array(faces.connectivity.length);
  const table = new EntityTable(pointCount, Math.ceil(connectivity.length / 4), 2);
  const edge = equalLists(new Int32Array(2), 2);
  for (let face = 0; face + 1 < offsets.length; face++) {
    for (let i = offsets[face]; i < offsets[face + 1]; i++) {
      edge.connectivity[0] = faces.connectivity[i];
      edge.connectivity[1] = faces.connectivity[i + 1 < offsets[face + 1] ? i + 1 : offsets[face]];
      connectivity[i] = table.find(edge, 0, true);
    }
  }
  return collect(table, { offsets, connectivity }, groups);
}

function collect(
  table: EntityTable,
  ofParents: Incidence,
  groups: ReadonlyMap<string, Incidence>,
): Entities {
  const find = (group: Incidence): Int32Array =>
    new Int32Array(listCount(group)).map((_, i) => table.find(group, i, false));
  return { points: table.lists.build(), ofParents, groups: mapValues(groups, find) };
}

/** The groups of some entities, unless one has a member that is no part of the mesh. */
export function wholeGroups(
  { groups }: Entities,
  given: ReadonlyMap<string, Incidence>,
  kind: string,
): ReadonlyMap<string, Int32Array> {
  for (const [name, lists] of given) {
    const stray = groups.get(name)?.indexOf(-1) ?? -1;
    if (stray < 0) continue;
    throw new RangeError(
      `group "${name}": the points ${listOf(lists, stray).join(", ")} are no ${kind} of a cell; ` +
        "embed the group in the mesh, or leave it out",
    );
  }
  return groups;
}
