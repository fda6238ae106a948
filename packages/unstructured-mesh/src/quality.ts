import { CellGauge } from "./cell-gauge.ts";
import { cellType } from "./cell-shapes.ts";
import type { Mesh } from "./mesh.ts";

/** Figures for each cell, which depend on neither its size nor its place. */
export interface CellQuality {
  /**
   * area / perimeter² or volume² / surface³, over that of the best cell of its kind (for a
   * polyhedron, a ball): 1 at best, and 0 for a flat cell.
   */
  readonly compactness: Float64Array;
  /** The longest edge over the shortest. */
  readonly edgeRatio: Float64Array;
  /**
   * The largest angle, in degrees, between a face's normal and the line from the cell's centroid
   * to that of the cell beyond the face. Boundary faces do not count.
   */
  readonly nonOrthogonality: Float64Array;
}

/** The least surface³ / volume² of each kind, which a cell has if a ball touches all its faces. */
const leastSurface: Record<number, number> = {
  [cellType.tetrahedron]: 216 * Math.sqrt(3),
  [cellType.pyramid]: 288,
  [cellType.wedge]: 162 * Math.sqrt(3),
  [cellType.hexahedron]: 216,
  [cellType.polyhedron]: 36 * Math.PI,
};

export function cellQuality(mesh: Mesh): CellQuality {
  const { dimension, cellCount } = mesh;
  const compactness = new Float64Array(cellCount);
  const edgeRatio = new Float64Array(cellCount);
  const nonOrthogonality = new Float64Array(cellCount);
  const { centroids } = mesh.cellGeometry;
  const faces = mesh.incidence(dimension, dimension - 1).connectivity;
  const { offsets, connectivity: cells } = mesh.incidence(dimension - 1, dimension);
  const gauge = new CellGauge(mesh);
  for (let cell = 0, slot = 0; cell < cellCount; cell++) {
    gauge.enter(cell);
    const { count } = gauge.faces;
    let surface = 0;
    let cosine = 1;
    for (let k = 0; k < count; k++, slot++) {
      gauge.takeFace(k);
      surface += gauge.faceMeasure;
      for (let i = offsets[faces[slot]]; i < offsets[faces[slot] + 1]; i++) {
        const x = centroids[3 * cells[i]] - centroids[3 * cell];
        const y = centroids[3 * cells[i] + 1] - centroids[3 * cell + 1];
        const z = centroids[3 * cells[i] + 2] - centroids[3 * cell + 2];
        const length = Math.sqrt(x * x + y * y + z * z);
        const along = x * gauge.faceNormal[0] + y * gauge.faceNormal[1] + z * gauge.faceNormal[2];
        if (length > 0) cosine = Math.min(cosine, along / length);
      }
    }
    let figure = 1;
    if (dimension === 2)
      figure = (4 * count * Math.tan(Math.PI / count) * gauge.measure) / surface ** 2;
    if (dimension === 3)
      figure = (leastSurface[mesh.cellTypes[cell]] * gauge.measure ** 2) / surface ** 3;
    compactness[cell] = gauge.measure === 0 ? 0 : Math.min(1, figure);
    edgeRatio[cell] = dimension === 1 ? 1 : spreadOfEdges(mesh.points, gauge);
    nonOrthogonality[cell] = (Math.acos(Math.max(-1, cosine)) * 180) / Math.PI;
  }
  return { compactness, edgeRatio, nonOrthogonality };
}

function spreadOfEdges(points: Float64Array, { faces }: CellGauge): number {
  const { offsets, connectivity } = faces;
  let shortest = Infinity;
  let longest = 0;
  for (let face = 0; face < faces.count; face++) {
    let from = 3 * connectivity[offsets[face + 1] - 1];
    for (let i = offsets[face]; i < offsets[face + 1]; i++) {
      const to = 3 * connectivity[i];
      let square = 0;
      for (let axis = 0; axis < 3; axis++) square += (points[to + axis] - points[from + axis]) ** 2;
      shortest = Math.min(shortest, square);
      longest = Math.max(longest, square);
      from = to;
    }
  }
  return shortest > 0 ? Math.sqrt(longest / shortest) : Infinity;
}
