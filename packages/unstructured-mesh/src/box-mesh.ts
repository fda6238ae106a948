import { axisNames, sideNames } from "./axis-names.ts";
import type { Bounds } from "./bounds.ts";
import { cellType, referenceCell } from "./cell-shapes.ts";
import { equalLists, type Incidence } from "./incidence.ts";
import { Mesh } from "./mesh.ts";

export interface BoxMeshOptions {
  /** Boxes to leave out, by name. Their sides lie on nodes, or beyond the mesh. */
  readonly holes?: Readonly<Record<string, Bounds>>;
  /** Cuts each rectangle into two triangles, and each cuboid into six tetrahedra. */
  readonly simplices?: boolean;
}

const types = [cellType.line, cellType.quadrangle, cellType.hexahedron];
const simplexTypes = [cellType.line, cellType.triangle, cellType.tetrahedron];
/** The corners of the simplices around a box's rising diagonal, which fit those of the next box. */
const simplexDigits = ["01", "012 023", "0126 0236 0376 0746 0456 0516"];

/**
 * Intervals, rectangles or cuboids between the given node coordinates of one to three axes,
 * numbered with x fastest. The boundary comes in face groups: `xMin` ... `zMax`, and each hole.
 */
export function boxMesh(axes: readonly ArrayLike<number>[], options: BoxMeshOptions = {}): Mesh {
  const maxCells = 2 ** 31 / (options.simplices ? 72 : 24);
  checkAxes(axes, maxCells);
  const holes = Object.entries(options.holes ?? {});
  const { type, cellCorners, sideCorners } = patternOf(axes.length, options.simplices ?? false);
  const { pointCount, faces } = referenceCell(type);
  const sides = sideNames.slice(0, 2 * axes.length);
  const size = [0, 1, 2].map((axis) => (axes[axis]?.length ?? 2) - 1);
  const holeOf = markHoles(axes, size, holes);
  const boxCount = holeOf.reduce((count, hole) => count + (hole < 0 ? 1 : 0), 0);
  if (boxCount === 0) throw new RangeError("the holes leave no cell; make them smaller");

  const row = size[0] + 1;
  const plane = row * (size[1] + 1);
  const square = [0, 1, row + 1, row];
  const corners = [...square, ...square.map((node) => node + plane)];
  const strides = [1, size[0], size[0] * size[1]];
  const connectivity = new Int32Array(boxCount * cellCorners.length);
  const groups = [...sides, ...holes.map(([name]) => name)].map((name) => ({
    name,
    nodes: [] as number[],
  }));
  const at = [0, 0, 0];
  let box = 0;
  let filled = 0;
  for (at[2] = 0; at[2] < size[2]; at[2]++) {
    for (at[1] = 0; at[1] < size[1]; at[1]++) {
      for (at[0] = 0; at[0] < size[0]; at[0]++, box++) {
        if (holeOf[box] >= 0) continue;
        const origin = at[0] + row * at[1] + plane * at[2];
        for (const corner of cellCorners) connectivity[filled++] = origin + corners[corner];
        for (let side = 0; side < sides.length; side++) {
          const axis = side >> 1;
          const step = side & 1 ? 1 : -1;
          const isOuter = at[axis] + step < 0 || at[axis] + step >= size[axis];
          const hole = isOuter ? -1 : holeOf[box + step * strides[axis]];
          if (!isOuter && hole < 0) continue;
          const { nodes } = groups[isOuter ? side : sides.length + hole];
          for (const corner of sideCorners[side]) nodes.push(origin + corners[corner]);
        }
      }
    }
  }

  const { points, pointOf } = keepUsedNodes(axes, connectivity);
  const lists = (nodes: Int32Array, each: number): Incidence =>
    equalLists(
      nodes.map((node) => pointOf[node]),
      each,
    );
  return new Mesh({
    points,
    cellTypes: new Uint8Array(connectivity.length / pointCount).fill(type),
    ...lists(connectivity, pointCount),
    faceGroups: new Map(
      groups.map(({ name, nodes }) => [name, lists(Int32Array.from(nodes), faces[0].length)]),
    ),
  });
}

/** The corners of a box that make its cells, and those that make the faces in each of its sides. */
function patternOf(
  dimension: number,
  simplices: boolean,
): { type: number; cellCorners: number[]; sideCorners: number[][] } {
  const box = referenceCell(types[dimension - 1]);
  const type = (simplices ? simplexTypes : types)[dimension - 1];
  const digits = simplices ? simplexDigits[dimension - 1] : "01234567".slice(0, box.pointCount);
  const cells = digits.split(" ").map((cell) => [...cell].map(Number));
  const faces = cells.flatMap((cell) =>
    referenceCell(type).faces.map((face) => face.map((corner) => cell[corner])),
  );
  const sideCorners = box.faces.map((side) =>
    faces.filter((face) => face.every((corner) => side.includes(corner))).flat(),
  );
  return { type, cellCorners: cells.flat(), sideCorners };
}

/** Numbers the nodes that some cell uses, which leaves out those inside holes. */
function keepUsedNodes(
  axes: readonly ArrayLike<number>[],
  used: Int32Array,
): { points: Float64Array; pointOf: Int32Array } {
  const [x, y = [0], z = [0]] = axes;
  const pointOf = new Int32Array(x.length * y.length * z.length);
  for (let i = 0; i < used.length; i++) pointOf[used[i]] = 1;
  const points = new Float64Array(3 * pointOf.reduce((count, isUsed) => count + isUsed, 0));
  for (let node = 0, point = 0; node < pointOf.length; node++) {
    if (!pointOf[node]) continue;
    points[3 * point] = x[node % x.length];
    points[3 * point + 1] = y[Math.floor(node / x.length) % y.length];
    points[3 * point + 2] = z[Math.floor(node / (x.length * y.length))];
    pointOf[node] = point++;
  }
  return { points, pointOf };
}

/** For each box of the full grid, the first hole that covers it, or -1. */
function markHoles(
  axes: readonly ArrayLike<number>[],
  size: readonly number[],
  holes: readonly [string, Bounds][],
): Int32Array {
  const holeOf = new Int32Array(size[0] * size[1] * size[2]).fill(-1);
  for (const [hole, [name, { min, max }]] of [...holes.entries()].reverse()) {
    if (sideNames.some((side) => side === name)) {
      throw new RangeError(`hole "${name}" has the name of a side; give it another`);
    }
    if (min.length < axes.length || max.length < axes.length) {
      throw new RangeError(`hole "${name}" needs ${axes.length} coordinates in min and in max`);
    }
    const [i0, j0 = 0, k0 = 0] = axes.map((nodes, axis) => nodeAt(nodes, min[axis], name, axis));
    const [i1, j1 = 1, k1 = 1] = axes.map((nodes, axis) => nodeAt(nodes, max[axis], name, axis));
    if (i0 >= i1 || j0 >= j1 || k0 >= k1) {
      throw new RangeError(
        `hole "${name}" from [${min}] to [${max}] covers no cell; move it into the mesh`,
      );
    }
    for (let k = k0; k < k1; k++) {
      for (let j = j0; j < j1; j++) {
        const start = size[0] * (j + size[1] * k);
        holeOf.fill(hole, start + i0, start + i1);
      }
    }
  }
  return holeOf;
}

function nodeAt(nodes: ArrayLike<number>, coordinate: number, hole: string, axis: number): number {
  const last = nodes.length - 1;
  const x = Math.max(nodes[0], Math.min(nodes[last], coordinate));
  let nearest = 0;
  while (nearest < last && nodes[nearest + 1] - x < x - nodes[nearest]) nearest++;
  if (Math.abs(nodes[nearest] - x) <= 2e-9 * (nodes[last] - nodes[0])) return nearest;
  throw new RangeError(
    `hole "${hole}" has a side at ${axisNames[axis]} = ${coordinate}, but the nearest node is at ` +
      `${nodes[nearest]}; pass the hole's extent to gradedAxis as an interval`,
  );
}

function checkAxes(axes: readonly ArrayLike<number>[], maxCells: number): void {
  if (axes.length < 1 || axes.length > 3) {
    throw new RangeError(`a box mesh has one to three axes, not ${axes.length}`);
  }
  for (const [axis, nodes] of axes.entries()) {
    const name = axisNames[axis];
    if (!(nodes.length >= 2)) throw new RangeError(`the ${name} axis needs at least two nodes`);
    for (let i = 1; i < nodes.length; i++) {
      if (nodes[i] > nodes[i - 1] && Number.isFinite(nodes[i] - nodes[i - 1])) continue;
      throw new RangeError(
        `the ${name} axis must rise through finite numbers, ` +
          `but ${nodes[i]} follows ${nodes[i - 1]}`,
      );
    }
  }
  const size = axes.map((nodes) => nodes.length - 1);
  if (size.reduce((a, b) => a * b) > maxCells) {
    throw new RangeError(
      `${size.join(" × ")} cells are more than the ${Math.floor(maxCells)} that a mesh can ` +
        "index; use a wider spacing",
    );
  }
}
