import { CellGauge, dot } from "./cell-gauge.ts";
import { cellType } from "./cell-shapes.ts";
import { EntityTable } from "./entity-table.ts";
import { indicesWhere } from "./incidence.ts";
import type { Mesh } from "./mesh.ts";
import { turnedCells } from "./turned-cells.ts";

/** Cell numbers, in rising order. */
export interface MeshDefects {
  /** Inside out or folded. In 2D that includes cells that face the other way than most do. */
  readonly inverted: Int32Array;
  /** Flat to within rounding, or with a point that comes twice. These are not also inverted. */
  readonly degenerate: Int32Array;
  /** With the same points as a cell of a lower number. */
  readonly duplicate: Int32Array;
}

export function findDefects(mesh: Mesh): MeshDefects {
  const { cellCount, dimension, offsets, connectivity } = mesh;
  const isFlat = new Uint8Array(cellCount);
  const isFolded = new Uint8Array(cellCount);
  const usedBy = new Int32Array(mesh.pointCount).fill(-1);
  const gauge = new CellGauge(mesh);
  for (let cell = 0; cell < cellCount; cell++) {
    for (let i = offsets[cell]; i < offsets[cell + 1]; i++) {
      if (usedBy[connectivity[i]] === cell) isFlat[cell] = 1;
      usedBy[connectivity[i]] = cell;
    }
    gauge.enter(cell);
    const rounding = roundingOfMeasure(gauge);
    const type = mesh.cellTypes[cell];
    const mayBeDented = type === cellType.polygon || type === cellType.polyhedron;
    if (Math.abs(gauge.measure) <= rounding) isFlat[cell] = 1;
    if (!mayBeDented && gauge.leastPart < -rounding) isFolded[cell] = 1;
  }
  const isTurned = dimension === 2 ? turnedCells(mesh, isFlat) : new Uint8Array(cellCount);
  const table = new EntityTable(mesh.pointCount, cellCount, dimension + 1);
  return {
    inverted: indicesWhere(cellCount, (c) => !isFlat[c] && isFolded[c] + isTurned[c] > 0),
    degenerate: indicesWhere(cellCount, (cell) => isFlat[cell] > 0),
    duplicate: indicesWhere(cellCount, (cell) => table.lists.count > table.find(mesh, cell)),
  };
}

/** The measure of a layer over the cell's faces that is as thick as rounding errors are. */
function roundingOfMeasure(gauge: CellGauge): number {
  let surface = 0;
  let square = 0;
  for (let k = 0; k < gauge.faces.count; k++) {
    gauge.takeFace(k);
    surface += gauge.faceMeasure;
    square = Math.max(square, dot(gauge.faceCentroid, gauge.faceCentroid));
  }
  const distance = Math.sqrt(dot(gauge.origin, gauge.origin));
  return surface * (1e-12 * Math.sqrt(square) + Number.EPSILON * distance);
}
