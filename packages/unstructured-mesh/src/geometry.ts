import { cellShape } from "./cell-shapes.ts";
import type { Cells } from "./cells.ts";
import type { Faces } from "./faces.ts";

export interface CellGeometry {
  /** Lengths, areas or volumes. */
  readonly measures: Float64Array;
  /** x, y and z of each centre of mass. */
  readonly centroids: Float64Array;
}

export interface FaceGeometry extends CellGeometry {
  /** x, y and z of each unit normal, which points out of the face's first cell. */
  readonly normals: Float64Array;
}

/** Measures one face after another, as seen from a point inside a cell. */
class FaceGauge {
  measure = 0;
  /** The distance of the face's plane from the inner point. */
  height = 0;
  readonly inner = new Float64Array(3);
  /** Relative to the inner point, so that a mesh far from the origin loses no digits. */
  readonly centroid = new Float64Array(3);
  readonly normal = new Float64Array(3);
  readonly #mesh: Cells;

  constructor(mesh: Cells) {
    this.#mesh = mesh;
  }

  enter(cell: number): void {
    const { points, offsets, connectivity } = this.#mesh;
    const begin = offsets[cell];
    const end = offsets[cell + 1];
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let i = begin; i < end; i++) sum += points[3 * connectivity[i] + axis];
      this.inner[axis] = sum / (end - begin);
    }
  }

  take(cell: number, corners: readonly number[]): void {
    const { points, offsets, connectivity } = this.#mesh;
    const { inner, centroid, normal } = this;
    const first = offsets[cell];
    const a = 3 * connectivity[first + corners[0]];
    for (let axis = 0; axis < 3; axis++) centroid[axis] = points[a + axis] - inner[axis];
    if (corners.length > 2) this.#polygon(first, corners);
    else if (corners.length === 2) this.#edge(a, 3 * connectivity[first + corners[1]]);
    else {
      this.measure = 1;
      normal.set(centroid);
    }
    const length = Math.sqrt(dot(normal, normal));
    const along = length > 0 ? dot(normal, centroid) / length : 0;
    const scale = along === 0 ? 0 : Math.sign(along) / length;
    for (let axis = 0; axis < 3; axis++) normal[axis] *= scale;
    this.height = Math.abs(along);
  }

  #edge(a: number, b: number): void {
    const { points } = this.#mesh;
    const { centroid, normal } = this;
    for (let axis = 0; axis < 3; axis++) {
      normal[axis] = points[b + axis] - points[a + axis];
      centroid[axis] += normal[axis] / 2;
    }
    const square = dot(normal, normal);
    const along = square > 0 ? dot(normal, centroid) / square : 0;
    for (let axis = 0; axis < 3; axis++) normal[axis] = centroid[axis] - along * normal[axis];
    this.measure = Math.sqrt(square);
  }

  /** Sums the triangles between each edge and the mean of the corners, which both cells share. */
  #polygon(first: number, corners: readonly number[]): void {
    const { points, connectivity } = this.#mesh;
    const { inner, centroid, normal } = this;
    const count = corners.length;
    let mx = 0;
    let my = 0;
    let mz = 0;
    for (let i = 0; i < count; i++) {
      const p = 3 * connectivity[first + corners[i]];
      mx += points[p];
      my += points[p + 1];
      mz += points[p + 2];
    }
    mx /= count;
    my /= count;
    mz /= count;
    let total = 0;
    for (let axis = 0; axis < 3; axis++) centroid[axis] = normal[axis] = 0;
    for (let i = 0; i < count; i++) {
      const p = 3 * connectivity[first + corners[i]];
      const q = 3 * connectivity[first + corners[i + 1 < count ? i + 1 : 0]];
      const px = points[p] - mx;
      const py = points[p + 1] - my;
      const pz = points[p + 2] - mz;
      const qx = points[q] - mx;
      const qy = points[q + 1] - my;
      const qz = points[q + 2] - mz;
      const nx = py * qz - pz * qy;
      const ny = pz * qx - px * qz;
      const nz = px * qy - py * qx;
      const weight = Math.sqrt(nx * nx + ny * ny + nz * nz);
      normal[0] += nx;
      normal[1] += ny;
      normal[2] += nz;
      centroid[0] += weight * (px + qx);
      centroid[1] += weight * (py + qy);
      centroid[2] += weight * (pz + qz);
      total += weight;
    }
    const share = total > 0 ? 1 / (3 * total) : 0;
    centroid[0] = mx - inner[0] + share * centroid[0];
    centroid[1] = my - inner[1] + share * centroid[1];
    centroid[2] = mz - inner[2] + share * centroid[2];
    this.measure = Math.sqrt(dot(normal, normal)) / 2;
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** Splits each cell into one cone for each face, with its tip at the mean of the cell's points. */
export function measureCells(mesh: Cells): CellGeometry {
  const measures = new Float64Array(mesh.cellTypes.length);
  const centroids = new Float64Array(3 * measures.length);
  const gauge = new FaceGauge(mesh);
  for (let cell = 0; cell < measures.length; cell++) {
    const { dimension, faces } = cellShape(mesh.cellTypes[cell]);
    gauge.enter(cell);
    for (const corners of faces) {
      gauge.take(cell, corners);
      const cone = (gauge.measure * gauge.height) / dimension;
      measures[cell] += cone;
      for (let axis = 0; axis < 3; axis++)
        centroids[3 * cell + axis] += cone * gauge.centroid[axis];
    }
    const share = measures[cell] > 0 ? dimension / (dimension + 1) / measures[cell] : 0;
    for (let axis = 0; axis < 3; axis++) {
      centroids[3 * cell + axis] = gauge.inner[axis] + share * centroids[3 * cell + axis];
    }
  }
  return { measures, centroids };
}

export function measureFaces(mesh: Cells, faces: Faces): FaceGeometry {
  const measures = new Float64Array(faces.count);
  const centroids = new Float64Array(3 * faces.count);
  const normals = new Float64Array(3 * faces.count);
  const gauge = new FaceGauge(mesh);
  for (let cell = 0, slot = 0; cell < mesh.cellTypes.length; cell++) {
    gauge.enter(cell);
    for (const corners of cellShape(mesh.cellTypes[cell]).faces) {
      const face = faces.ofCells.connectivity[slot++];
      if (faces.cells[2 * face] !== cell) continue;
      gauge.take(cell, corners);
      measures[face] = gauge.measure;
      for (let axis = 0; axis < 3; axis++) {
        centroids[3 * face + axis] = gauge.inner[axis] + gauge.centroid[axis];
        normals[3 * face + axis] = gauge.normal[axis];
      }
    }
  }
  return { measures, centroids, normals };
}

/** Whether the point is behind every face of a convex cell, or within rounding of that. */
export function cellContains(mesh: Cells, cell: number, point: readonly number[]): boolean {
  const gauge = new FaceGauge(mesh);
  gauge.enter(cell);
  const offset = gauge.inner.map((inner, axis) => (point[axis] ?? inner) - inner);
  return cellShape(mesh.cellTypes[cell]).faces.every((corners) => {
    gauge.take(cell, corners);
    return gauge.height > 0 && dot(offset, gauge.normal) <= gauge.height * (1 + 1e-9);
  });
}
