import { type Incidence, listOf, type Mesh } from "@tenel/unstructured-mesh";
import type { Appearance } from "../protocol.ts";
import { type Scene, stride } from "./painter.ts";
import { type Palette, shades } from "./palette.ts";
import { type Hiding, type Skin, skinOf } from "./skin.ts";

export interface Colouring {
  readonly palette: Palette;
  readonly finish: Scene["finish"];
  /** At a point of a polygon, which is a face in 3D and else the cell itself. */
  shade(cell: number, polygon: number, point: number): number;
  readonly hiding?: Hiding;
  /** Lines and single points to pick out. */
  readonly marks?: readonly { readonly lists: Incidence; readonly shade: number }[];
}

/** In CSS pixels. */
const widths = { edge: 0.5, line: 4, point: 9, cell: 14 };
/** The cosine of the angle from which a polygon's corner is a crease, and not smoothed. */
const crease = 0.88;

export function isFlat({ bounds: { min, max } }: Mesh): boolean {
  return max[2] - min[2] <= 1e-9 * Math.max(max[0] - min[0], max[1] - min[1]);
}

export function sceneOf(mesh: Mesh, colouring: Colouring, appearance: Appearance): Scene {
  const { points, reach } = normalise(mesh);
  const skin = skinOf(mesh, appearance.cut, colouring.hiding);
  const strokes: number[] = [];
  const stroke = (a: number, b: number, shade: number, width: number): void => {
    strokes.push(points[3 * a], points[3 * a + 1], points[3 * a + 2], shade);
    strokes.push(points[3 * b], points[3 * b + 1], points[3 * b + 2], width);
  };
  const isLine = mesh.dimension === 1;
  for (const polygon of isLine || appearance.hasEdges ? skin.polygons : []) {
    const ring = listOf(skin.lists, polygon);
    if (isLine) stroke(ring[0], ring[1], colouring.shade(polygon, polygon, ring[0]), widths.cell);
    else
      for (const [k, a] of ring.entries())
        stroke(a, ring[(k + 1) % ring.length], shades.edge, widths.edge);
  }
  for (const { lists, shade } of colouring.marks ?? []) {
    for (let mark = 0; mark + 1 < lists.offsets.length; mark++) {
      const [a, b = a] = listOf(lists, mark);
      stroke(a, b, shade, a !== b ? widths.line : widths.point + (isLine ? widths.cell : 0));
    }
  }
  const { palette, finish } = colouring;
  const corners = cornersOf(skin, points, colouring);
  return { corners, strokes: Float32Array.from(strokes), palette, finish, reach };
}

/** Moves the points into the unit sphere while they are f64: a mesh may lie far from the origin. */
function normalise(mesh: Mesh): { points: Float64Array; reach: Scene["reach"] } {
  const { min, max } = mesh.bounds;
  const points = mesh.points.map((value, i) => value - (min[i % 3] + max[i % 3]) / 2);
  let [squared, squaredAboutZ] = [0, 0];
  for (let i = 0; i < points.length; i += 3) {
    const aboutZ = points[i] ** 2 + points[i + 1] ** 2;
    squaredAboutZ = Math.max(squaredAboutZ, aboutZ);
    squared = Math.max(squared, aboutZ + points[i + 2] ** 2);
  }
  const radius = Math.sqrt(squared) || 1;
  const [x, y] = [0, 1].map((axis) => (max[axis] - min[axis]) / (2 * radius));
  const reach = isFlat(mesh)
    ? ([x || 1, y] as const)
    : ([Math.sqrt(squaredAboutZ) / radius, 1] as const);
  return { points: points.map((value) => value / radius), reach };
}

/** Each polygon becomes a fan. */
function cornersOf(skin: Skin, points: Float64Array, colouring: Colouring): Scene["corners"] {
  const { lists, polygons, cells } = skin;
  const { offsets, connectivity } = lists;
  const { flat, smooth } = normalsOf(skin, points);
  const triangles = polygons.reduce((sum, at) => sum + offsets[at + 1] - offsets[at] - 2, 0);
  const corners = new Float32Array(3 * stride * triangles);
  let next = 0;
  const add = (index: number, point: number): void => {
    let cosine = 0;
    for (let k = 0; k < 3; k++) cosine += flat[3 * index + k] * smooth[3 * point + k];
    for (let k = 0; k < 3; k++) {
      corners[next + k] = points[3 * point + k];
      corners[next + 4 + k] = cosine > crease ? smooth[3 * point + k] : flat[3 * index + k];
    }
    corners[next + 3] = colouring.shade(cells[index], polygons[index], point);
    next += stride;
  };
  for (const [index, polygon] of polygons.entries()) {
    for (let at = offsets[polygon] + 2; at < offsets[polygon + 1]; at++) {
      add(index, connectivity[offsets[polygon]]);
      add(index, connectivity[at - 1]);
      add(index, connectivity[at]);
    }
  }
  return corners;
}

/** Unit normals of the polygons, by Newell's method, and their means at the points. */
function normalsOf(
  { lists, polygons }: Skin,
  points: Float64Array,
): Record<"flat" | "smooth", Float64Array> {
  const flat = new Float64Array(3 * polygons.length);
  const smooth = new Float64Array(points.length);
  for (const [index, polygon] of polygons.entries()) {
    const ring = listOf(lists, polygon);
    for (let k = 0; k < ring.length; k++) {
      const a = 3 * ring[k];
      const b = 3 * ring[(k + 1) % ring.length];
      for (let axis = 0; axis < 3; axis++) {
        const u = (axis + 1) % 3;
        const v = (axis + 2) % 3;
        flat[3 * index + axis] += (points[a + u] - points[b + u]) * (points[a + v] + points[b + v]);
      }
    }
    toUnitLength(flat, 3 * index);
    for (const point of ring) {
      for (let axis = 0; axis < 3; axis++) smooth[3 * point + axis] += flat[3 * index + axis];
    }
  }
  for (let at = 0; at < smooth.length; at += 3) toUnitLength(smooth, at);
  return { flat, smooth };
}

function toUnitLength(vectors: Float64Array, at: number): void {
  const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2) || 1;
  for (let axis = 0; axis < 3; axis++) vectors[at + axis] /= length;
}
