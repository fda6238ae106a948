import { faceOffsets, loadFaces, loadSides } from "./cell-faces.ts";
import { type Incidence, IncidenceBuilder, listCount, listOf } from "./incidence.ts";
import { matchSets } from "./match-sets.ts";
import { type Cells, mapValues } from "./mesh-data.ts";

/** The faces or the edges of a mesh. */
export interface Entities {
  /** The points of each. */
  readonly points: Incidence;
  /** The entities of each cell for faces, and of each face for edges. */
  readonly ofParents: Incidence;
  /** The members of each group, with -1 for those that are no part of the mesh. */
  readonly groups: ReadonlyMap<string, Int32Array>;
  /** The parent that gives each its direction, where that is not always the first to have it. */
  readonly firstParents?: Int32Array;
}

type Groups = ReadonlyMap<string, Incidence>;

/** Numbers the faces in the order in which the cells meet them. */
export function numberFaces(mesh: Cells, groups: Groups): Entities {
  const load = (cell: number, faces: IncidenceBuilder): void => loadFaces(mesh, cell, faces);
  return numberParts(faceOffsets(mesh), load, mesh.points.length / 3, groups);
}

/** Numbers the edges of a 3D mesh. Edge k of a face runs from its point k to the next. */
export function numberEdges(faces: Incidence, pointCount: number, groups: Groups): Entities {
  const load = (face: number, edges: IncidenceBuilder): void => loadSides(faces, face, edges);
  return numberParts(faces.offsets, load, pointCount, groups);
}

/** `offsets` tells where the parts of each parent start, and `load` gives their points. */
function numberParts(
  offsets: Int32Array,
  load: (parent: number, parts: IncidenceBuilder) => void,
  pointCount: number,
  groups: Groups,
): Entities {
  const parentCount = offsets.length - 1;
  const parts = new IncidenceBuilder();
  const numbers = matchSets((visit) => {
    for (let parent = 0; parent < parentCount; parent++) {
      load(parent, parts);
      visit(parts, parts.count);
    }
    for (const group of groups.values()) visit(group, listCount(group));
  }, pointCount);

  // From here on, the first set with the same points gives way to the number of their entity.
  let end = offsets[parentCount];
  let count = 0;
  for (let set = 0; set < end; set++) if (numbers[set] === set) count++;
  const points = new IncidenceBuilder(count, count * parts.offsets[1]);
  for (let parent = 0, set = 0; parent < parentCount; parent++) {
    load(parent, parts);
    for (let k = 0; k < parts.count; k++, set++) {
      if (numbers[set] < set) {
        numbers[set] = numbers[numbers[set]];
        continue;
      }
      for (let i = parts.offsets[k]; i < parts.offsets[k + 1]; i++)
        points.push(parts.connectivity[i]);
      numbers[set] = points.close();
    }
  }
  const connectivity = numbers.subarray(0, end);
  const members = mapValues(groups, (group) => {
    end += listCount(group);
    return numbers.subarray(end - listCount(group), end).map((first) => connectivity[first] ?? -1);
  });
  return { points: points.build(), ofParents: { offsets, connectivity }, groups: members };
}

/** The groups of some entities, unless one has a member that is no part of the mesh. */
export function wholeGroups(
  { groups }: Entities,
  given: Groups,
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
