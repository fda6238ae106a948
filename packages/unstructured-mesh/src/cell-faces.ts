import { cellType, referenceCell } from "./cell-shapes.ts";
import type { Incidence, IncidenceBuilder } from "./incidence.ts";
import type { Cells } from "./mesh-data.ts";

/** Replaces the contents of `faces` by the points of each face of a cell of any type. */
export function loadFaces(mesh: Cells, cell: number, faces: IncidenceBuilder): void {
  const { offsets, connectivity, polyhedra } = mesh;
  const type = mesh.cellTypes[cell];
  const first = offsets[cell];
  faces.clear();
  if (type === cellType.polygon) {
    loadSides(mesh, cell, faces);
  } else if (type === cellType.polyhedron && polyhedra) {
    const { ofCells, faces: loops } = polyhedra;
    for (let k = ofCells.offsets[cell]; k < ofCells.offsets[cell + 1]; k++) {
      const face = ofCells.connectivity[k];
      for (let i = loops.offsets[face]; i < loops.offsets[face + 1]; i++) {
        faces.push(loops.connectivity[i]);
      }
      faces.close();
    }
  } else {
    const all = referenceCell(type).faces;
    for (let k = 0; k < all.length; k++) {
      const corners = all[k];
      for (let i = 0; i < corners.length; i++) faces.push(connectivity[first + corners[i]]);
      faces.close();
    }
  }
}

/** Replaces the contents of `sides` by the pairs of points that follow each other in a loop. */
export function loadSides(loops: Incidence, loop: number, sides: IncidenceBuilder): void {
  const first = loops.offsets[loop];
  const end = loops.offsets[loop + 1];
  sides.clear();
  for (let i = first; i < end; i++) {
    sides.push(loops.connectivity[i]);
    sides.push(loops.connectivity[i + 1 < end ? i + 1 : first]);
    sides.close();
  }
}

/** Where each cell's faces start in an array of the faces of all cells. */
export function faceOffsets({ cellTypes, offsets, polyhedra }: Cells): Int32Array {
  const starts = new Int32Array(cellTypes.length + 1);
  for (let cell = 0; cell < cellTypes.length; cell++) {
    const type = cellTypes[cell];
    const lists = type === cellType.polyhedron && polyhedra ? polyhedra.ofCells.offsets : offsets;
    starts[cell + 1] =
      starts[cell] + (referenceCell(type).faces.length || lists[cell + 1] - lists[cell]);
  }
  return starts;
}
