import { cellType, Mesh } from "@tenel/unstructured-mesh";
import type { AnyShape } from "./summary.ts";

const sectors = 64;

/**
 * The shape as a closed surface of triangles that face outwards. An axisymmetric one lies around
 * the z axis, and its points carry `curvature` (k₁ + k₂) and the outward `normal`.
 */
export function vesicleSurface(shape: AnyShape): Mesh {
  if ("surface" in shape) return shape.surface;
  const { meridian } = shape;
  const { r, z, angle } = meridian;
  const rings = r.length - 2;
  const count = rings * sectors + 2;
  /** Each pole is one point. */
  const pointAt = (i: number, sector: number): number =>
    Math.max(0, Math.min(count - 1, 1 + (i - 1) * sectors + (sector % sectors)));
  const points = new Float64Array(3 * count);
  const normals = new Float64Array(3 * count);
  const curvature = new Float64Array(count);
  const connectivity = new Int32Array(6 * rings * sectors);
  let corners = 0;
  const addTriangle = (a: number, b: number, c: number): void => {
    connectivity[corners++] = a;
    connectivity[corners++] = b;
    connectivity[corners++] = c;
  };
  for (let sector = 0; sector < sectors; sector++) {
    const cos = Math.cos((2 * Math.PI * sector) / sectors);
    const sin = Math.sin((2 * Math.PI * sector) / sectors);
    for (let i = 0; i < r.length; i++) {
      const point = pointAt(i, sector);
      const outwards = Math.sin(angle[i]);
      points[3 * point] = r[i] * cos;
      points[3 * point + 1] = r[i] * sin;
      points[3 * point + 2] = z[i];
      normals[3 * point] = outwards * cos;
      normals[3 * point + 1] = outwards * sin;
      normals[3 * point + 2] = -Math.cos(angle[i]);
      curvature[point] = meridian.curvature[i];
      if (i === 0 || i > rings) continue;
      addTriangle(point, pointAt(i - 1, sector), pointAt(i, sector + 1));
      addTriangle(point, pointAt(i, sector + 1), pointAt(i + 1, sector + 1));
    }
  }
  const cells = corners / 3;
  return new Mesh({
    points,
    connectivity,
    offsets: new Int32Array(cells + 1).map((_, cell) => 3 * cell),
    cellTypes: new Uint8Array(cells).fill(cellType.triangle),
    pointData: new Map([
      ["curvature", { components: 1, values: curvature }],
      ["normal", { components: 3, values: normals }],
    ]),
  });
}
