import type { Mesh } from "@tenel/unstructured-mesh";
import { wholeBounds } from "../domain/places.ts";
import { wholeNumberOf } from "../domain/whole-cells.ts";

/** Pixels that fill the bounds of a mesh along two axes, at one place on the third. */
export interface Raster {
  /** The horizontal and the vertical axis. */
  readonly axes: readonly [number, number];
  readonly at: number;
  readonly shape: readonly [number, number];
}

/**
 * For each pixel, row by row from the bottom, the whole mesh's number of the owned cell that holds
 * its centre, or -1. Cells are convex, so each one paints the pixels behind all its faces, which is
 * far quicker than a search.
 */
export function paintCells(mesh: Mesh, { axes, at, shape }: Raster): Float64Array {
  const [right, up] = axes;
  const normal = 3 - right - up;
  const { min, max } = wholeBounds(mesh);
  const pitch = axes.map((axis, k) => (max[axis] - min[axis]) / shape[k]);
  const cells = new Float64Array(shape[0] * shape[1]).fill(-1);
  const point = [at, at, at];
  for (let cell = 0; cell < mesh.ownedCellCount; cell++) {
    if (mesh.dimension === 3) {
      const [low, high] = spanOf(mesh, cell, normal);
      if (at < low || at > high) continue;
    }
    const [columns, rows] = axes.map((axis, k) =>
      spanOf(mesh, cell, axis).map((end) => Math.floor((end - min[axis]) / pitch[k])),
    );
    for (let row = rows[0]; row <= rows[1] && row < shape[1]; row++) {
      point[up] = min[up] + (row + 0.5) * pitch[1];
      for (let column = columns[0]; column <= columns[1] && column < shape[0]; column++) {
        point[right] = min[right] + (column + 0.5) * pitch[0];
        if (holds(mesh, cell, point)) cells[row * shape[0] + column] = wholeNumberOf(mesh, cell);
      }
    }
  }
  return cells;
}

function spanOf({ points, offsets, connectivity }: Mesh, cell: number, axis: number): number[] {
  let [low, high] = [Infinity, -Infinity];
  for (let k = offsets[cell]; k < offsets[cell + 1]; k++) {
    low = Math.min(low, points[3 * connectivity[k] + axis]);
    high = Math.max(high, points[3 * connectivity[k] + axis]);
  }
  return [low, high];
}

/** The two cells of a face find the same height above it, so rounding leaves no gap. */
function holds(mesh: Mesh, cell: number, point: readonly number[]): boolean {
  const { ofCells, orientations } = mesh.faces;
  const { centroids, normals } = mesh.faceGeometry;
  for (let k = ofCells.offsets[cell]; k < ofCells.offsets[cell + 1]; k++) {
    const face = 3 * ofCells.connectivity[k];
    let height = 0;
    for (let axis = 0; axis < mesh.dimension; axis++) {
      height += (point[axis] - centroids[face + axis]) * normals[face + axis];
    }
    if (orientations[k] * height > 0) return false;
  }
  return true;
}
