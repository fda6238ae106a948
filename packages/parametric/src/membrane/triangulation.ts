import { cellType, Mesh } from "@tenel/unstructured-mesh";
import { type LocalGeometry, localGeometry } from "./local-geometry.ts";
import { jetOrders, type SplineSpace } from "./spline-space.ts";

/** The coordinates are singular at a pole, so it is the mean of a ring this close, in elements. */
const besidePole = 1e-3;

function geometryOn(space: SplineSpace, net: Float64Array, s: number, t: number): LocalGeometry {
  const { controls, jets } = space.shapesAt(s, t);
  const coordinate = (at: number, axis: number): number =>
    controls.reduce((sum, i, slot) => sum + jets[slot][at] * net[axis * space.size + i], 0);
  return localGeometry(jetOrders.map((_, at) => [0, 1, 2].map((axis) => coordinate(at, axis))));
}

/** The surface with the control points `net`, with each element cut `cuts` times each way. */
export function triangulate(space: SplineSpace, net: Float64Array, cuts: number): Mesh {
  const { hasPoles } = space;
  const [rings, sectors] = space.patch.elements.map((count) => count * cuts);
  const count = hasPoles ? (rings - 1) * sectors + 2 : rings * sectors;
  const pointAt = (i: number, j: number): number =>
    hasPoles
      ? Math.max(0, Math.min(count - 1, 1 + (i - 1) * sectors + (j % sectors)))
      : (i % rings) * sectors + (j % sectors);
  const [points, normals] = [new Float64Array(3 * count), new Float64Array(3 * count)];
  const curvature = new Float64Array(count);
  const corners: number[] = [];
  for (let i = 0; i < (hasPoles ? rings + 1 : rings); i++) {
    const isPole = hasPoles && i % rings === 0;
    const s = i / cuts + (isPole ? besidePole * (i === 0 ? 1 : -1) : 0);
    const share = isPole ? 1 / sectors : 1;
    for (let j = 0; j < sectors; j++) {
      const [point, here] = [pointAt(i, j), geometryOn(space, net, s, j / cuts)];
      for (let axis = 0; axis < 3; axis++) {
        points[3 * point + axis] += share * here.position[axis];
        normals[3 * point + axis] += share * here.normal[axis];
      }
      curvature[point] += share * here.curvature;
      if (isPole) continue;
      corners.push(point, pointAt(i, j + 1), pointAt(hasPoles ? i - 1 : i + rings - 1, j));
      corners.push(point, pointAt(i + 1, j + 1), pointAt(i, j + 1));
    }
  }
  const cells = corners.length / 3;
  return new Mesh({
    points,
    connectivity: Int32Array.from(corners),
    offsets: new Int32Array(cells + 1).map((_, cell) => 3 * cell),
    cellTypes: new Uint8Array(cells).fill(cellType.triangle),
    pointData: new Map([
      ["curvature", { components: 1, values: curvature }],
      ["normal", { components: 3, values: normals }],
    ]),
  });
}
