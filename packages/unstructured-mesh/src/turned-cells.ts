import { spannedAxes } from "./bounds.ts";
import { loadFaces } from "./cell-faces.ts";
import { IncidenceBuilder } from "./incidence.ts";
import type { Mesh } from "./mesh.ts";

/** So many cells side by side are taken for a region of their own, which may run either way. */
const smallestRegion = 10;

/** Calls `visit` for each cell across an edge, and tells if the two run oppositely along it. */
type Walk = (cell: number, visit: (next: number, agrees: boolean) => void) => void;

/** Marks the cells of a 2D mesh that face the other way than most. */
export function turnedCells(mesh: Mesh, isFlat: Uint8Array): Uint8Array {
  const walk = walkOf(mesh);
  const isPlane = spannedAxes(mesh.bounds, 2) === 2;
  return isPlane ? turnedInPlane(mesh, walk, isFlat) : turnedOnSurface(mesh, walk);
}

/** Gmsh lets each region of a plane mesh follow its own outline; that is harmless unless folded. */
function turnedInPlane(mesh: Mesh, walk: Walk, isFlat: Uint8Array): Uint8Array {
  const { cellNormals } = mesh;
  const signs = new Int8Array(mesh.cellCount).map((_, cell) =>
    isFlat[cell] ? 0 : Math.sign(cellNormals[3 * cell + 2]),
  );
  const usual = signs.reduce((sum, sign) => sum + sign, 0) < 0 ? -1 : 1;
  const turned = new Uint8Array(mesh.cellCount);
  for (let seed = 0; seed < mesh.cellCount; seed++) {
    if (signs[seed] !== -usual) continue;
    signs[seed] = 0;
    const patch = [seed];
    let overlaps = false;
    for (const cell of patch) {
      walk(cell, (next, agrees) => {
        if (signs[next] === usual) overlaps ||= agrees;
        if (signs[next] !== -usual) return;
        signs[next] = 0;
        patch.push(next);
      });
    }
    if (overlaps || patch.length < smallestRegion) for (const cell of patch) turned[cell] = 1;
  }
  return turned;
}

/** Each connected part of a surface has its own majority. */
function turnedOnSurface(mesh: Mesh, walk: Walk): Uint8Array {
  const unseen = 2;
  const sides = new Uint8Array(mesh.cellCount).fill(unseen);
  for (let seed = 0; seed < mesh.cellCount; seed++) {
    if (sides[seed] !== unseen) continue;
    sides[seed] = 0;
    const part = [seed];
    for (const cell of part) {
      walk(cell, (next, agrees) => {
        if (sides[next] !== unseen) return;
        sides[next] = agrees ? sides[cell] : 1 - sides[cell];
        part.push(next);
      });
    }
    const turned = part.reduce((count, cell) => count + sides[cell], 0);
    if (2 * turned > part.length) for (const cell of part) sides[cell] ^= 1;
  }
  return sides;
}

function walkOf(mesh: Mesh): Walk {
  const ofCells = mesh.incidence(2, 1);
  const ofEdges = mesh.incidence(1, 2);
  const ends = mesh.incidence(1, 0).connectivity;
  // How many more cells run along each edge than against it.
  const balance = new Int32Array(mesh.entityCount(1));
  const edges = new IncidenceBuilder();
  for (let cell = 0, slot = 0; cell < mesh.cellCount; cell++) {
    loadFaces(mesh, cell, edges);
    for (let k = 0; k < edges.count; k++) {
      const edge = ofCells.connectivity[slot++];
      balance[edge] += edges.connectivity[2 * k] === ends[2 * edge] ? 1 : -1;
    }
  }
  return (cell, visit) => {
    for (let slot = ofCells.offsets[cell]; slot < ofCells.offsets[cell + 1]; slot++) {
      const edge = ofCells.connectivity[slot];
      const first = ofEdges.offsets[edge];
      if (ofEdges.offsets[edge + 1] - first !== 2) continue;
      const next = ofEdges.connectivity[first] + ofEdges.connectivity[first + 1] - cell;
      visit(next, balance[edge] === 0);
    }
  };
}
