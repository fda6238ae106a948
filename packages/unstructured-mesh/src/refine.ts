import { CellGauge } from "./cell-gauge.ts";
import { cellType } from "./cell-shapes.ts";
import { type Incidence, IncidenceBuilder, listCount, listOf } from "./incidence.ts";
import { inheritFromCells } from "./inherit.ts";
import { Mesh } from "./mesh.ts";
import { mapValues } from "./mesh-data.ts";
import { type Sink, Splitter } from "./splitter.ts";
import { clipEars } from "./triangulate.ts";

const { quadrangle, polygon, tetrahedron, pyramid, polyhedron } = cellType;

/**
 * Halves every edge. Old points keep their numbers, and the children of a cell follow each other.
 * Children take their parent's groups and data; real point data is interpolated linearly.
 */
export function refineMesh(mesh: Mesh): Mesh {
  checkRefinable(mesh);
  const splitter = new Splitter(mesh);
  const cells = new IncidenceBuilder(2 ** mesh.dimension * mesh.cellCount);
  // Two growing lists that, unlike JavaScript's own, do not fill the heap.
  const types = new IncidenceBuilder();
  const parents = new IncidenceBuilder();
  const faces = new IncidenceBuilder();
  const ofCells = new IncidenceBuilder();
  let cell = 0;
  const addCell: Sink = (type, points) => {
    cells.add(points);
    types.push(type);
    parents.push(cell);
    if (mesh.polyhedra) ofCells.close();
  };
  const gauge = new CellGauge(mesh);
  for (; cell < mesh.cellCount; cell++) {
    const type = mesh.cellTypes[cell];
    const corners = listOf(mesh, cell);
    const mayBeDented = type === quadrangle || type === polygon || type === polyhedron;
    if (mayBeDented) gauge.enter(cell);
    const seesAllFaces = !mayBeDented || gauge.leastPart > 0;
    if (type === polyhedron) {
      const pieces: number[][] = [];
      for (let k = 0; k < gauge.faces.count; k++) {
        splitter.splitLoop(listOf(gauge.faces, k), (_, points) => pieces.push([...points]));
      }
      if (seesAllFaces) {
        const tip = splitter.middle(corners, [...corners.keys()]);
        for (const base of pieces) {
          addCell(base.length === 3 ? tetrahedron : pyramid, [...base.reverse(), tip]);
        }
      } else {
        for (const piece of pieces) ofCells.push(faces.add(piece));
        addCell(polyhedron, [...new Set(pieces.flat())]);
      }
    } else if (!seesAllFaces) {
      for (const ear of clipEars(mesh.points, corners)) splitter.splitLoop(ear, addCell);
    } else if (type === polygon) splitter.splitLoop(corners, addCell);
    else splitter.split(type, corners, addCell);
  }

  const splitGroup = (group: Incidence): Incidence => {
    const lists = new IncidenceBuilder();
    for (let i = 0; i < listCount(group); i++) {
      splitter.splitLoop(listOf(group, i), (_, points) => lists.add(points));
    }
    return lists.build();
  };
  const faceGroups = mapValues(mesh.data.faceGroups, splitGroup);
  const edgeGroups = mapValues(mesh.data.edgeGroups, splitGroup);
  return new Mesh({
    ...mesh.data,
    piece: undefined,
    ...cells.build(),
    ...inheritFromCells(mesh.data, parents.build().connectivity),
    points: splitter.interpolate({ components: 3, values: mesh.points }).values as Float64Array,
    cellTypes: new Uint8Array(types.build().connectivity),
    polyhedra: mesh.polyhedra && { faces: faces.build(), ofCells: ofCells.build() },
    faceGroups,
    edgeGroups,
    pointData: mapValues(mesh.pointData, (array) => splitter.interpolate(array)),
  });
}

function checkRefinable({ data, cellCount, connectivity, dimension }: Mesh): void {
  if (data.ghostCellCount + data.ghostPointCount > 0) {
    throw new RangeError("a mesh with ghosts cannot be refined; refine the whole mesh first");
  }
  // Beyond this, the arrays that match the faces would pass 2³¹ entries.
  if (2 ** dimension * cellCount > 8e7 || 2 ** dimension * connectivity.length > 2 ** 31 / 3) {
    throw new RangeError(
      `refining ${cellCount} cells gives more than a mesh can index; refine fewer times`,
    );
  }
}
