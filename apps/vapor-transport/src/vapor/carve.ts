import { type Body, contains, nearestSitePosition } from "@tenel/cases";
import type { Grid } from "@tenel/ndarray";
import { Mesh, selectLists } from "@tenel/unstructured-mesh";

/**
 * The mesh with a hole for each body, unless nothing is left. A cell belongs to a body if the site
 * at its centre does, so that the walls of the mesh are those that the flow feels. A body that
 * already has a face group has been cut out by the mesh's maker.
 */
export function carveBodies(mesh: Mesh, grid: Grid, bodies: readonly Body[]): Mesh | undefined {
  const uncut = bodies.filter(({ name }) => !mesh.faceGroups.has(name));
  const { centroids } = mesh.cellGeometry;
  const holeOf = new Int32Array(mesh.cellCount).map((_, cell) => {
    const site = nearestSitePosition(grid, centroids.subarray(3 * cell, 3 * cell + 3));
    return uncut.findIndex((body) => contains(body, site));
  });
  const names = uncut.map(({ name }) => name);
  return holeOf.includes(-1) ? carve(mesh, holeOf, names) : undefined;
}

/**
 * The mesh without some of its cells. `holeOf` gives each cell the index of its hole's name, or -1
 * to keep it. The faces that this lays open make one group for each hole.
 */
function carve(mesh: Mesh, holeOf: Int32Array, names: readonly string[]): Mesh {
  const kept = holeOf.map((_, cell) => cell).filter((cell) => holeOf[cell] < 0);
  if (kept.length === mesh.cellCount) return mesh;
  const { faces } = mesh;
  const groups = new Map<string, number[]>();
  for (const [name, members] of mesh.faceGroups) {
    groups.set(name, [...members.filter((face) => holeOf[faces.cells[2 * face]] < 0)]);
  }
  for (let face = 0; face < faces.count; face++) {
    if (faces.cells[2 * face + 1] < 0) continue;
    const first = holeOf[faces.cells[2 * face]];
    const second = holeOf[faces.cells[2 * face + 1]];
    if (first < 0 === second < 0) continue;
    const name = names[Math.max(first, second)];
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)?.push(face);
  }
  const filled = [...groups].filter(([, members]) => members.length > 0);
  return new Mesh({
    points: mesh.points,
    cellTypes: mesh.cellTypes.filter((_, cell) => holeOf[cell] < 0),
    ...selectLists(mesh, kept),
    faceGroups: new Map(filled.map(([name, members]) => [name, selectLists(faces, members)])),
  });
}
