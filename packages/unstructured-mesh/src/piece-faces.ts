import { loadFaces } from "./cell-faces.ts";
import type { Entities } from "./entities.ts";
import { IncidenceBuilder, listCount, listOf } from "./incidence.ts";
import { type Cells, mapValues } from "./mesh-data.ts";

/**
 * Gives each face of a piece the first cell that it has in the whole mesh, and so the same normal.
 * Faces are numbered as their first cells meet them, which puts the owned ones before the ghosts.
 */
export function arrangeFaces(mesh: Cells, faces: Entities, wholeNumbers: Int32Array): Entities {
  const { offsets, connectivity } = faces.ofParents;
  const count = listCount(faces.points);
  const firsts = new Int32Array(count).fill(-1);
  for (let cell = 0; cell < wholeNumbers.length; cell++) {
    for (let slot = offsets[cell]; slot < offsets[cell + 1]; slot++) {
      const other = firsts[connectivity[slot]];
      if (other < 0 || wholeNumbers[cell] < wholeNumbers[other]) firsts[connectivity[slot]] = cell;
    }
  }
  const numbers = new Int32Array(count);
  const firstParents = new Int32Array(count);
  const points = new IncidenceBuilder(count, faces.points.connectivity.length);
  const own = new IncidenceBuilder();
  for (let cell = 0; cell < wholeNumbers.length; cell++) {
    loadFaces(mesh, cell, own);
    for (let k = 0; k < own.count; k++) {
      const face = connectivity[offsets[cell] + k];
      if (firsts[face] !== cell) continue;
      firsts[face] = -1;
      numbers[face] = points.add(listOf(own, k));
      firstParents[numbers[face]] = cell;
    }
  }
  return {
    points: points.build(),
    ofParents: { offsets, connectivity: connectivity.map((face) => numbers[face]) },
    groups: mapValues(faces.groups, (members) => members.map((face) => numbers[face] ?? -1)),
    firstParents,
  };
}
