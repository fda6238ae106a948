import { expect, test } from "vitest";
import { boxMesh, cellQuality, findDefects, Mesh } from "../src/index.ts";
import { lists, meshOf, mixedCube, near, pointsOf, prismOfU, range, unpack } from "./meshes.ts";

const ring = (count, z = 0) =>
  range(count).map((i) => [
    Math.cos((2 * Math.PI * i) / count),
    Math.sin((2 * Math.PI * i) / count),
    z,
  ]);
const single = (shape, points) => meshOf(points, [[shape, ...points.keys()]]);
const defectsOf = (mesh) =>
  Object.fromEntries(
    Object.entries(findDefects(mesh)).flatMap(([name, cells]) =>
      cells.length ? [[name, [...cells]]] : [],
    ),
  );
const edited = (mesh, edit) => new Mesh({ ...mesh.data, ...lists(unpack(mesh).map(edit)) });

test.each([
  ["triangle", ring(3), 1, 1],
  ["polygon", ring(7), 1, 1],
  ["quadrangle", pointsOf("00 30 31 01"), 3 / 4, 3],
  ["tetrahedron", pointsOf("000 110 011 101"), 1, 1],
  ["hexahedron", pointsOf("000 100 110 010 002 102 112 012"), (216 * 4) / 1000, 2],
  ["wedge", [...ring(3, 1), ...ring(3)], 1, Math.sqrt(3)],
  ["pyramid", [...ring(4), [0, 0, 2]], 1, Math.sqrt(5 / 2)],
  ["triangle", pointsOf("0 1 3"), 0, 3],
])("rates a %s", (shape, points, expected, ratio) => {
  const { compactness, edgeRatio } = cellQuality(single(shape, points));
  expect([...compactness, ...edgeRatio]).toEqual(near([expected, ratio]));
});

test("the non-orthogonality of a sheared block is its angle of shear", () => {
  const { data } = boxMesh([range(3), range(3), range(3)]);
  const points = data.points.map((x, i) => (i % 3 ? x : x + data.points[i + 1] / Math.sqrt(3)));
  const { nonOrthogonality } = cellQuality(new Mesh({ ...data, points }));
  expect([...nonOrthogonality]).toEqual(near(Array(8).fill(30)));
});

test("finds nothing wrong with sound, dented or very thin cells", () => {
  const needle = boxMesh(
    [
      [0, 1],
      [0, 1e-7],
      [0, 1e-7],
    ],
    { simplices: true },
  );
  for (const mesh of [mixedCube(1, 6), mixedCube(2, 6), mixedCube(3, 6), prismOfU(), needle]) {
    expect(defectsOf(mesh)).toEqual({});
  }
});

test("reports inverted, degenerate and duplicate tetrahedra", () => {
  const mesh = boxMesh([range(3), range(2), range(2)], { simplices: true });
  const changes = { 4: [0, 1, 3, 4], 5: [0, 0, 1, 9] };
  changes[1] = [1, 0, 2, 3].map((k) => unpack(mesh)[1][k]);
  changes[9] = [1, 2, 0, 3].map((k) => unpack(mesh)[7][k]);
  const broken = edited(mesh, (cell, i) => changes[i] ?? cell);
  expect(defectsOf(broken)).toEqual({ inverted: [1], degenerate: [4, 5], duplicate: [9] });
});

test("reports folded cells", () => {
  expect(defectsOf(single("quadrangle", pointsOf("00 40 12 22")))).toEqual({ inverted: [0] });
  const twisted = single("hexahedron", pointsOf("000 400 440 040 001 401 141 341"));
  expect(defectsOf(twisted)).toEqual({ inverted: [0] });
});

test("in 2D, reports the cells that face the other way than most", () => {
  const flat = boxMesh([range(3), range(3)], { simplices: true });
  const points = flat.points.map((x, i) => (i % 3 === 2 ? flat.points[i - 1] ** 2 : x));
  for (const mesh of [flat, new Mesh({ ...flat.data, points })]) {
    const turn = (test) => defectsOf(edited(mesh, (cell, i) => (test(i) ? cell.reverse() : cell)));
    expect(turn(() => true)).toEqual({});
    expect(turn((i) => i === 0)).toEqual({ inverted: [0] });
    expect(turn((i) => i !== 5)).toEqual({ inverted: [5] });
  }
});

test("lets a whole region run clockwise, unless it is folded over the rest", () => {
  const strip = boxMesh([range(32), range(2)]);
  expect(defectsOf(edited(strip, (cell, i) => (i < 12 ? cell.reverse() : cell)))).toEqual({});
  const points = strip.points.map((x, i) => (i % 3 ? x : Math.abs(x - 12)));
  expect(defectsOf(new Mesh({ ...strip.data, points }))).toEqual({ inverted: range(12) });
});
