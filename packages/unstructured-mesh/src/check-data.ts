import { cellType, referenceCell } from "./cell-shapes.ts";
import { type Incidence, listCount, listOf } from "./incidence.ts";
import type { Cells, DataArray, WholeMeshData } from "./mesh-data.ts";

/** Checks that the arrays fit together, and returns the dimension of the cells. */
export function checkData(data: WholeMeshData): number {
  checkPoints(data.points);
  const dimension = checkCells(data);
  checkPolyhedra(data);
  const pointCount = data.points.length / 3;
  const cellCount = data.cellTypes.length;
  for (const [name, cells] of data.cellGroups) checkMembers(name, cells, "cell", cellCount);
  for (const [name, points] of data.pointGroups) checkMembers(name, points, "point", pointCount);
  for (const [name, lists] of [...data.faceGroups, ...data.edgeGroups]) {
    checkOffsets(`group "${name}"`, lists);
    checkMembers(name, lists.connectivity, "point", pointCount);
  }
  if (dimension < 3 && data.edgeGroups.size > 0) {
    const instead = dimension === 2 ? "faceGroups" : "cellGroups";
    throw new RangeError(`edgeGroups are for 3D meshes; in ${dimension}D, use ${instead}`);
  }
  for (const [name, array] of data.pointData) checkArray(name, array, "point", pointCount);
  for (const [name, array] of data.cellData) checkArray(name, array, "cell", cellCount);
  checkGhosts("ghostPointCount", data.ghostPointCount, pointCount);
  checkGhosts("ghostCellCount", data.ghostCellCount, cellCount);
  const { cells, points } = data.piece ?? {};
  if (
    cells &&
    (cells.wholeNumbers.length !== cellCount || points?.wholeNumbers.length !== pointCount)
  ) {
    throw new RangeError("piece is that of other cells or points; leave it out, or cut it again");
  }
  return dimension;
}

function checkPoints(points: Float64Array): void {
  if (points.length % 3 !== 0) {
    throw new RangeError(`points holds ${points.length} numbers; give x, y and z of each point`);
  }
  for (let i = 0; i < points.length; i++) {
    if (Number.isFinite(points[i])) continue;
    throw new RangeError(`point ${Math.floor(i / 3)} has the coordinate ${points[i]}`);
  }
}

function checkCells({ points, cellTypes, offsets, connectivity }: Cells): number {
  const count = cellTypes.length;
  if (count === 0) throw new RangeError("a mesh needs at least one cell");
  if (offsets.length !== count + 1 || offsets[0] !== 0 || offsets[count] !== connectivity.length) {
    throw new RangeError(
      `offsets must hold ${count + 1} numbers, one more than there are cells, ` +
        `from 0 to the length of connectivity, ${connectivity.length}`,
    );
  }
  const first = referenceCell(cellTypes[0]);
  const pointCount = points.length / 3;
  for (let cell = 0; cell < count; cell++) {
    const shape = referenceCell(cellTypes[cell]);
    if (shape.dimension !== first.dimension) {
      throw new RangeError(
        `cell ${cell} is a ${shape.name} but cell 0 is a ${first.name}; ` +
          "cells share one dimension, so put boundary elements in faceGroups",
      );
    }
    const size = offsets[cell + 1] - offsets[cell];
    if (shape.pointCount > 0 ? size !== shape.pointCount : size <= shape.dimension) {
      const needed = shape.pointCount || `at least ${shape.dimension + 1}`;
      throw new RangeError(`cell ${cell} has ${size} points, but a ${shape.name} has ${needed}`);
    }
    for (let i = offsets[cell]; i < offsets[cell + 1]; i++) {
      if (connectivity[i] >= 0 && connectivity[i] < pointCount) continue;
      throw new RangeError(
        `cell ${cell} uses point ${connectivity[i]}, but points run from 0 to ${pointCount - 1}`,
      );
    }
  }
  return first.dimension;
}

function checkPolyhedra(cells: Cells): void {
  const { cellTypes, polyhedra } = cells;
  if (!cellTypes.includes(cellType.polyhedron)) return;
  if (!polyhedra || listCount(polyhedra.ofCells) !== cellTypes.length) {
    throw new RangeError(
      `cell ${cellTypes.indexOf(cellType.polyhedron)} is a polyhedron, so give polyhedra.faces, ` +
        `and in polyhedra.ofCells one list for each of the ${cellTypes.length} cells`,
    );
  }
  checkOffsets("polyhedra.faces", polyhedra.faces);
  checkOffsets("polyhedra.ofCells", polyhedra.ofCells);
  const faceCount = listCount(polyhedra.faces);
  const usedBy = new Int32Array(cells.points.length / 3).fill(-1);
  for (let cell = 0; cell < cellTypes.length; cell++) {
    if (cellTypes[cell] !== cellType.polyhedron) continue;
    const refuse = (fault: string): never => {
      throw new RangeError(`cell ${cell}, a polyhedron, has ${fault}`);
    };
    for (const point of listOf(cells, cell)) usedBy[point] = cell;
    const faces = listOf(polyhedra.ofCells, cell);
    if (faces.length < 4) refuse(`${faces.length} faces; it needs at least 4`);
    for (const face of faces) {
      if (face < 0 || face >= faceCount) {
        refuse(`face ${face}, but faces run from 0 to ${faceCount - 1}`);
      }
      const corners = listOf(polyhedra.faces, face);
      if (corners.length < 3) refuse(`a face of ${corners.length} points; a face needs at least 3`);
      const stray = corners.find((point) => usedBy[point] !== cell);
      if (stray !== undefined) refuse(`point ${stray} in a face, but not among its own points`);
    }
  }
}

function checkOffsets(what: string, { offsets, connectivity }: Incidence): void {
  const rises = offsets.every((offset, i) => (i === 0 ? offset === 0 : offset >= offsets[i - 1]));
  if (rises && offsets.at(-1) === connectivity.length) return;
  throw new RangeError(
    `${what}: offsets must rise from 0 to the length of connectivity, ${connectivity.length}`,
  );
}

function checkMembers(name: string, members: Int32Array, kind: string, count: number): void {
  for (let i = 0; i < members.length; i++) {
    if (members[i] >= 0 && members[i] < count) continue;
    throw new RangeError(
      `group "${name}" holds ${kind} ${members[i]}, but ${kind}s run from 0 to ${count - 1}`,
    );
  }
}

function checkArray(name: string, array: DataArray, kind: string, count: number): void {
  const { components, values } = array;
  if (Number.isInteger(components) && components > 0 && values.length === components * count)
    return;
  throw new RangeError(
    `${kind} data "${name}" holds ${values.length} values, ` +
      `not ${components} for each of the ${count} ${kind}s`,
  );
}

function checkGhosts(name: string, ghosts: number, count: number): void {
  if (Number.isInteger(ghosts) && ghosts >= 0 && ghosts <= count) return;
  throw new RangeError(`${name} must be a whole number from 0 to ${count}, not ${ghosts}`);
}
