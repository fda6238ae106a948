import { indicesWhere, listOf, Mesh } from "@tenel/unstructured-mesh";
import type { Fail } from "../bytes/error.ts";
import { borrowLists, selectTuples } from "../elements/elements.ts";
import { flatShape, shape } from "../elements/shapes.ts";

/** A 2D mesh itself, or the boundary of a 3D one, facing outward and with its face groups. */
export function surfaceOf(mesh: Mesh, fail: Fail): Mesh {
  if (mesh.dimension === 2) return mesh;
  if (mesh.dimension < 2) fail("a mesh of lines has no surface", "write .vtu, .vtk or .msh");
  const isOuter = mesh.boundaryTags(2);
  const chosen = indicesWhere(isOuter.length, (face) => isOuter[face] === 1);
  const faces = borrowLists(mesh.incidence(2, 0), chosen);
  const keyOf = (corners: Int32Array): string => corners.toSorted().join();
  const cellOf = new Map(Array.from(chosen, (_, cell) => [keyOf(listOf(faces, cell)), cell]));
  const cellGroups = new Map(
    [...mesh.data.faceGroups].map(([name, lists]) => {
      const cells = lists.offsets
        .subarray(1)
        .map((_, i) => cellOf.get(keyOf(listOf(lists, i))) ?? -1);
      return [name, cells.filter((cell) => cell >= 0)];
    }),
  );
  const used = Int32Array.from(new Set(faces.connectivity)).sort();
  const renumbered = new Map(Array.from(used, (point, i) => [point, i]));
  return new Mesh({
    points: selectTuples(mesh.points, 3, used),
    cellTypes: Uint8Array.from(chosen, (_, cell) => shape[flatShape(listOf(faces, cell).length)]),
    offsets: faces.offsets,
    connectivity: faces.connectivity.map((point) => renumbered.get(point) ?? -1),
    cellGroups,
  });
}
