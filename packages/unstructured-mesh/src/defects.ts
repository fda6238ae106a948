import { spannedAxes } from "./bounds.ts";
import { loadFaces } from "./cell-faces.ts";
import { CellGauge, dot } from "./cell-gauge.ts";
import { cellType } from "./cell-shapes.ts";
import { EntityTable } from "./entity-table.ts";
import { IncidenceBuilder, indicesWhere } from "./incidence.ts";
import type { Mesh } from "./mesh.ts";

/** Cell numbers, in rising order. */
export interface Defects {
  /** Inside out or folded. In 2D that includes cells that face the other way than most do. */
  readonly inverted: Int32Array;
  /** Flat to within rounding, or with a point that comes twice. These are not also inverted. */
  readonly degenerate: Int32Array;
  /** With the same points as a cell of a lower number. */
  readonly duplicate: Int32Array;
}

export function findDefects(mesh: Mesh): Defects {
  const { cellCount, dimension, offsets, connectivity } = mesh;
  const isFlat = new Uint8Array(cellCount);
  const isFolded = new Uint8Array(cellCount);
  const isClockwise = new Uint8Array(cellCount);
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
    if (gauge.direction[2] < 0) isClockwise[cell] = 1;
  }
  let isTurned: Uint8Array = new Uint8Array(cellCount);
  if (dimension === 2 && spannedAxes(mesh.bounds, 2) === 2) {
    const vote = isClockwise.reduce((sum, is, cell) => sum + (isFlat[cell] ? 0 : 2 * is - 1), 0);
    isTurned = vote > 0 ? isClockwise.map((is) => 1 - is) : isClockwise;
  } else if (dimension === 2) isTurned = turnedOnSurface(mesh);

  const table = new EntityTable(mesh.pointCount, cellCount, dimension + 1);
  return {
    inverted: indicesWhere(cellCount, (c) => !isFlat[c] && isFolded[c] + isTurned[c] > 0),
    degenerate: indicesWhere(cellCount, (cell) => isFlat[cell] > 0),
    duplicate: indicesWhere(cellCount, (cell) => table.lists.count > table.find(mesh, cell, true)),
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

/** In each connected patch of a surface, the cells of the smaller side by the way they face. */
function turnedOnSurface(mesh: Mesh): Uint8Array {
  const ofCells = mesh.incidence(2, 1);
  const ofEdges = mesh.incidence(1, 2);
  const ends = mesh.incidence(1, 0).connectivity;
  // 0 for an edge along which its two cells run in opposite directions, as they should.
  const balance = new Int32Array(mesh.entityCount(1));
  const edges = new IncidenceBuilder();
  for (let cell = 0, slot = 0; cell < mesh.cellCount; cell++) {
    loadFaces(mesh, cell, edges);
    for (let k = 0; k < edges.count; k++) {
      const edge = ofCells.connectivity[slot++];
      balance[edge] += edges.connectivity[2 * k] === ends[2 * edge] ? 1 : -1;
    }
  }
  const unseen = 2;
  const sides = new Uint8Array(mesh.cellCount).fill(unseen);
  for (let seed = 0; seed < mesh.cellCount; seed++) {
    if (sides[seed] !== unseen) continue;
    sides[seed] = 0;
    const patch = [seed];
    for (const cell of patch) {
      for (let slot = ofCells.offsets[cell]; slot < ofCells.offsets[cell + 1]; slot++) {
        const edge = ofCells.connectivity[slot];
        const first = ofEdges.offsets[edge];
        if (ofEdges.offsets[edge + 1] - first !== 2) continue;
        const next = ofEdges.connectivity[first] + ofEdges.connectivity[first + 1] - cell;
        if (sides[next] !== unseen) continue;
        sides[next] = balance[edge] === 0 ? sides[cell] : 1 - sides[cell];
        patch.push(next);
      }
    }
    const turned = patch.reduce((count, cell) => count + sides[cell], 0);
    if (2 * turned > patch.length) for (const cell of patch) sides[cell] ^= 1;
  }
  return sides;
}
