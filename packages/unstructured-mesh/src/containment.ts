import type { CellGauge } from "./cell-gauge.ts";
import { listOf } from "./incidence.ts";
import type { Cells } from "./mesh-data.ts";
import { cross, inner, mean, minus, norm, pointAt, type Vector } from "./vector.ts";

/**
 * Whether a point is in a cell, or within `tolerance` (m) of it. The test is the winding number of
 * the cell's boundary about the point, so the cell need not be convex.
 */
export function cellHolds(
  mesh: Cells,
  gauge: CellGauge,
  cell: number,
  point: Vector,
  tolerance: number,
): boolean {
  const around = (loop: Int32Array): Vector[] =>
    Array.from(loop, (corner) => minus(pointAt(mesh.points, corner), point));
  gauge.enter(cell);
  if (gauge.dimension === 3) {
    let angle = 0;
    for (let k = 0; k < gauge.faces.count; k++) {
      const corners = around(listOf(gauge.faces, k));
      const hub = mean(corners);
      const fan = corners.length === 3 ? [corners] : edgesOf(corners).map((edge) => [hub, ...edge]);
      for (const [a, b, c] of fan) {
        const normal = cross(minus(b, a), minus(c, a));
        const isLevel = Math.abs(inner(normal, a)) <= tolerance * norm(normal);
        if (isLevel && surrounds([a, b, c], normal, tolerance)) return true;
        angle += solidAngle(a, b, c);
      }
    }
    return Math.abs(angle) > 2 * Math.PI;
  }
  const corners = around(listOf(mesh, cell));
  if (gauge.dimension === 1) return segmentDistance(corners[0], corners[1]) <= tolerance;
  // A warped polygon is as thick as its corners make it.
  const normal = [...gauge.direction];
  const heights = corners.map((corner) => inner(corner, normal));
  const isLevel = heights.some((h) => h <= tolerance) && heights.some((h) => h >= -tolerance);
  return isLevel && surrounds(corners, normal, tolerance);
}

function edgesOf(corners: Vector[]): Vector[][] {
  return corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);
}

/** Whether a polygon, seen along its normal, goes round the origin or touches it. */
function surrounds(corners: Vector[], normal: Vector, tolerance: number): boolean {
  const length = norm(normal);
  let angle = 0;
  for (const [a, b] of edgesOf(corners)) {
    if (segmentDistance(a, b) <= tolerance) return true;
    const level = inner(a, b) - (inner(a, normal) * inner(b, normal)) / length ** 2;
    angle += Math.atan2(inner(cross(a, b), normal) / length, level);
  }
  return Math.abs(angle) > Math.PI;
}

/** From the origin. */
function segmentDistance(a: Vector, b: Vector): number {
  const along = minus(b, a);
  const share = Math.max(0, Math.min(1, -inner(a, along) / inner(along, along) || 0));
  return norm(a.map((at, axis) => at + share * along[axis]));
}

/** Of a triangle at the origin (Van Oosterom and Strackee 1983). */
function solidAngle(a: Vector, b: Vector, c: Vector): number {
  const [la, lb, lc] = [norm(a), norm(b), norm(c)];
  const below = la * lb * lc + inner(a, b) * lc + inner(b, c) * la + inner(c, a) * lb;
  return 2 * Math.atan2(inner(a, cross(b, c)), below);
}
