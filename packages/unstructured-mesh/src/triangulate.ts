import { cellType } from "./cell-shapes.ts";
import { equalLists, listOf } from "./incidence.ts";
import { inheritFromCells } from "./inherit.ts";
import { Mesh } from "./mesh.ts";
import { cross, inner, minus, pointAt, type Vector } from "./vector.ts";

/** Cuts the cells of a 2D mesh or a surface into triangles, on the same points. */
export function triangulate(mesh: Mesh): Mesh {
  if (mesh.dimension !== 2) {
    throw new RangeError(`only a 2D mesh can be cut into triangles, not a ${mesh.dimension}D one`);
  }
  if (mesh.cellTypes.every((type) => type === cellType.triangle)) return mesh;
  const parents = new Int32Array(mesh.connectivity.length - 2 * mesh.cellCount);
  const corners = new Int32Array(3 * parents.length);
  for (let cell = 0, count = 0; cell < mesh.cellCount; cell++) {
    for (const triangle of clipEars(mesh.points, listOf(mesh, cell))) {
      corners.set(triangle, 3 * count);
      parents[count++] = cell;
    }
  }
  return new Mesh({
    ...mesh.data,
    piece: undefined,
    ...equalLists(corners, 3),
    ...inheritFromCells(mesh.data, parents),
    cellTypes: new Uint8Array(parents.length).fill(cellType.triangle),
  });
}

/** The triangles of a polygon. A convex one becomes a fan from its first point. */
export function clipEars(points: Float64Array, polygon: Int32Array): number[][] {
  const loop = [...polygon];
  const turn = (a: number, b: number, c: number): Vector => {
    const origin = pointAt(points, a);
    return cross(minus(pointAt(points, b), origin), minus(pointAt(points, c), origin));
  };
  const normal = [0, 0, 0];
  for (let i = 2; i < loop.length; i++) {
    const part = turn(loop[0], loop[i - 1], loop[i]);
    for (let axis = 0; axis < 3; axis++) normal[axis] += part[axis];
  }
  const rounding = 1e-14 * inner(normal, normal);
  const side = (a: number, b: number, c: number): number => inner(turn(a, b, c), normal);
  const around = (i: number): number[] =>
    [-1, 0, 1].map((step) => loop[(i + step + loop.length) % loop.length]);
  const isConvex = ([a, b, c]: number[]): boolean => side(a, b, c) > rounding;
  // Only a corner that is not convex can lie in an ear.
  const dents = loop.filter((_, i) => !isConvex(around(i)));
  const isEar = ([a, b, c]: number[]): boolean =>
    isConvex([a, b, c]) &&
    dents.every(
      (p) =>
        p === a ||
        p === b ||
        p === c ||
        Math.min(side(a, b, p), side(b, c, p), side(c, a, p)) < -rounding,
    );

  const triangles: number[][] = [];
  // A polygon that is flat or crosses itself runs out of ears; the rest of it becomes a fan.
  for (let i = 1, misses = 0; loop.length > 3; i %= loop.length) {
    const ear = around(i);
    if (misses >= loop.length || isEar(ear)) {
      triangles.push(ear);
      loop.splice(i, 1);
      if (misses < loop.length + 1) misses = 0;
    } else {
      misses++;
      i++;
    }
  }
  return [...triangles, loop];
}
