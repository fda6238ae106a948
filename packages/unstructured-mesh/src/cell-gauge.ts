import { loadFaces } from "./cell-faces.ts";
import { referenceCell } from "./cell-shapes.ts";
import { IncidenceBuilder } from "./incidence.ts";
import type { Cells } from "./mesh-data.ts";

/**
 * Measures one cell after another. A cell is cut into simplices: each edge of each face, with the
 * mean of the face's points and the mean of the cell's. Their measures add up with their signs, so
 * cells need not be convex nor faces flat, and both cells of a face see the same surface.
 */
export class CellGauge {
  readonly dimension: number;
  /** The points of each face of the cell. */
  readonly faces: IncidenceBuilder = new IncidenceBuilder();
  /** The mean of the cell's points. All other positions are relative to it, to keep digits. */
  readonly origin: Float64Array = new Float64Array(3);
  /** The unit tangent of a line, or the unit normal of a polygon by the right-hand rule. */
  readonly direction: Float64Array = new Float64Array(3);
  readonly centroid: Float64Array = new Float64Array(3);
  /** Negative for a 3D cell that is inside out. */
  measure = 0;
  /** The measure of the most negative simplex, or of the smallest. */
  leastPart = 0;
  /** Of the face last taken; the normal points outwards. */
  faceMeasure = 0;
  readonly faceCentroid: Float64Array = new Float64Array(3);
  readonly faceNormal: Float64Array = new Float64Array(3);
  /** Of the polygon last fanned: the mean of its points, and twice its vector area. */
  readonly #hub = new Float64Array(3);
  readonly #area = new Float64Array(3);
  /** For each triangle of that fan: twice its vector area, and the sum of its corners. */
  #fan = new Float64Array(48);
  readonly #mesh: Cells;

  constructor(mesh: Cells) {
    this.#mesh = mesh;
    this.dimension = referenceCell(mesh.cellTypes[0]).dimension;
  }

  enter(cell: number): void {
    const { points, offsets, connectivity } = this.#mesh;
    const { origin, direction, centroid } = this;
    const begin = offsets[cell];
    const end = offsets[cell + 1];
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let i = begin; i < end; i++) sum += points[3 * connectivity[i] + axis];
      origin[axis] = sum / (end - begin);
      centroid[axis] = 0;
    }
    loadFaces(this.#mesh, cell, this.faces);
    if (this.dimension === 3) this.#solid();
    else if (this.dimension === 2) {
      this.measure = this.#polygon(connectivity, begin, end, direction, centroid);
      this.leastPart = Infinity;
      for (let k = 0; k < end - begin; k++) {
        this.leastPart = Math.min(this.leastPart, dot(direction, this.#fan, 6 * k) / 2);
      }
    } else {
      const last = 3 * connectivity[begin + 1];
      const first = 3 * connectivity[begin];
      for (let axis = 0; axis < 3; axis++)
        direction[axis] = points[last + axis] - points[first + axis];
      this.measure = this.leastPart = normalise(direction);
    }
  }

  /** Measures face k of the cell. A point, the face of a line, measures 1. */
  takeFace(k: number): void {
    const { points } = this.#mesh;
    const { offsets, connectivity } = this.faces;
    const { origin, direction, faceCentroid: centroid, faceNormal: normal } = this;
    if (this.dimension === 3) {
      this.faceMeasure = this.#polygon(connectivity, offsets[k], offsets[k + 1], normal, centroid);
      if (this.measure < 0) for (let axis = 0; axis < 3; axis++) normal[axis] *= -1;
      return;
    }
    const a = 3 * connectivity[offsets[k]];
    const b = 3 * connectivity[offsets[k + 1] - 1];
    for (let axis = 0; axis < 3; axis++) {
      centroid[axis] = (points[a + axis] - origin[axis] + (points[b + axis] - origin[axis])) / 2;
    }
    if (this.dimension === 1) {
      for (let axis = 0; axis < 3; axis++) normal[axis] = (2 * k - 1) * direction[axis];
      this.faceMeasure = 1;
      return;
    }
    const x = points[b] - points[a];
    const y = points[b + 1] - points[a + 1];
    const z = points[b + 2] - points[a + 2];
    normal[0] = y * direction[2] - z * direction[1];
    normal[1] = z * direction[0] - x * direction[2];
    normal[2] = x * direction[1] - y * direction[0];
    normalise(normal);
    this.faceMeasure = Math.sqrt(x * x + y * y + z * z);
  }

  #solid(): void {
    const { offsets, connectivity, count } = this.faces;
    const { centroid } = this;
    let total = 0;
    let least = Infinity;
    for (let face = 0; face < count; face++) {
      this.#spread(connectivity, offsets[face], offsets[face + 1]);
      const fan = this.#fan;
      for (let at = 0; at < 6 * (offsets[face + 1] - offsets[face]); at += 6) {
        const part = dot(this.#hub, fan, at);
        total += part;
        least = Math.min(least, part);
        for (let axis = 0; axis < 3; axis++) centroid[axis] += part * fan[at + 3 + axis];
      }
    }
    for (let axis = 0; axis < 3; axis++) centroid[axis] *= total === 0 ? 0 : 1 / (4 * total);
    this.measure = total / 6;
    this.leastPart = least / 6;
  }

  /** Returns the length of a polygon's vector area, and writes its unit normal and centroid. */
  #polygon(
    loop: Int32Array,
    begin: number,
    end: number,
    normal: Float64Array,
    centroid: Float64Array,
  ): number {
    this.#spread(loop, begin, end);
    const fan = this.#fan;
    for (let axis = 0; axis < 3; axis++) normal[axis] = this.#area[axis];
    const twice = normalise(normal);
    for (let axis = 0; axis < 3; axis++) centroid[axis] = twice > 0 ? 0 : this.#hub[axis];
    for (let at = 0; twice > 0 && at < 6 * (end - begin); at += 6) {
      const weight = dot(normal, fan, at) / (3 * twice);
      for (let axis = 0; axis < 3; axis++) centroid[axis] += weight * fan[at + 3 + axis];
    }
    return twice / 2;
  }

  /** Cuts a polygon into a fan of triangles about the mean of its points. */
  #spread(loop: Int32Array, begin: number, end: number): void {
    const { points } = this.#mesh;
    const { origin } = this;
    const hub = this.#hub;
    const area = this.#area;
    if (this.#fan.length < 6 * (end - begin)) this.#fan = new Float64Array(12 * (end - begin));
    const fan = this.#fan;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let i = begin; i < end; i++) sum += points[3 * loop[i] + axis] - origin[axis];
      hub[axis] = sum / (end - begin);
      area[axis] = 0;
    }
    const last = 3 * loop[end - 1];
    let px = points[last] - origin[0] - hub[0];
    let py = points[last + 1] - origin[1] - hub[1];
    let pz = points[last + 2] - origin[2] - hub[2];
    for (let i = begin, at = 0; i < end; i++, at += 6) {
      const qx = points[3 * loop[i]] - origin[0] - hub[0];
      const qy = points[3 * loop[i] + 1] - origin[1] - hub[1];
      const qz = points[3 * loop[i] + 2] - origin[2] - hub[2];
      fan[at] = py * qz - pz * qy;
      fan[at + 1] = pz * qx - px * qz;
      fan[at + 2] = px * qy - py * qx;
      fan[at + 3] = px + qx + 3 * hub[0];
      fan[at + 4] = py + qy + 3 * hub[1];
      fan[at + 5] = pz + qz + 3 * hub[2];
      for (let axis = 0; axis < 3; axis++) area[axis] += fan[at + axis];
      px = qx;
      py = qy;
      pz = qz;
    }
  }
}

/** Of `a` and the three numbers of `b` from `at` on. */
export function dot(a: Float64Array, b: Float64Array, at = 0): number {
  return a[0] * b[at] + a[1] * b[at + 1] + a[2] * b[at + 2];
}

/** Scales a vector to length 1, unless it is zero, and returns the length that it had. */
function normalise(vector: Float64Array): number {
  const length = Math.sqrt(dot(vector, vector));
  if (length > 0) for (let axis = 0; axis < 3; axis++) vector[axis] /= length;
  return length;
}
