import fc from "fast-check";
import { expect, test } from "vitest";
import { boxMesh, cellQuality, findDefects, Mesh, refineMesh } from "../src/index.ts";
import {
  eulerCharacteristic,
  letterU,
  meshOf,
  mixedCube,
  near,
  pointsOf,
  prismOfU,
  range,
  sum,
  triple,
  unpack,
} from "./meshes.ts";

const defectCount = (mesh) => sum(Object.values(findDefects(mesh)).map((cells) => cells.length));

test.each([
  ["line", "0 1", 2, 3],
  ["triangle", "00 30 12", 4, 6],
  ["quadrangle", "00 40 23 03", 4, 9],
  ["polygon", "00 20 32 14 02", 5, 11],
  ["tetrahedron", "000 200 030 114", 8, 10],
  ["hexahedron", "000 400 440 040 113 313 333 133", 8, 27],
  ["wedge", "000 030 300 002 032 302", 8, 18],
  ["pyramid", "000 200 220 020 003", 10, 14],
])("splits a %s into sound cells of the same measure", (shape, corners, cellCount, pointCount) => {
  const points = pointsOf(corners);
  const coarse = meshOf(points, [[shape, ...points.keys()]]);
  const fine = refineMesh(coarse);
  expect(fine).toMatchObject({ cellCount, pointCount });
  expect(sum(fine.cellGeometry.measures)).toBeCloseTo(coarse.cellGeometry.measures[0], 12);
  expect([eulerCharacteristic(fine), defectCount(fine)]).toEqual([1, 0]);
});

test("keeps a mixed mesh conforming, with its groups and data", () => {
  const property = fc.property(fc.integer({ min: 1, max: 3 }), fc.nat(), (dimension, seed) => {
    const coarse = mixedCube(dimension, seed);
    const fine = refineMesh(coarse);
    expect([eulerCharacteristic(fine), defectCount(fine)]).toEqual([1, 0]);
    const areas = fine.faceGeometry.measures;
    const side = 3 ** (dimension - 1);
    const outer = fine.boundaryTags(dimension - 1);
    expect(sum(areas.filter((_, face) => outer[face]))).toBeCloseTo(2 * dimension * side, 10);
    expect(sum([...fine.faceGroups.get("xMax")].map((face) => areas[face]))).toBeCloseTo(side, 10);

    const parents = fine.cellData.get("number").values;
    const totals = Array(coarse.cellCount).fill(0);
    for (const [cell, parent] of parents.entries())
      totals[parent] += fine.cellGeometry.measures[cell];
    expect(totals).toEqual(near([...coarse.cellGeometry.measures]));
    expect([...fine.cellGroups.get("odd")]).toEqual(
      range(fine.cellCount).filter((c) => parents[c] % 2),
    );
    const linear = range(fine.pointCount).flatMap((point) => {
      const [x, y, z] = triple(fine.points, point);
      return [x + 2 * y - z, 1];
    });
    expect([...fine.pointData.get("linear").values]).toEqual(near(linear));
    expect(fine.edgeGroups.get("rim")?.length).toBe(dimension === 3 ? 6 : undefined);
    expect(triple(fine.points, fine.pointGroups.get("corner")[0])).toEqual([3, 0, 0]);
    expect(fine.data.groupTags.faces.get("xMax")).toBe(7);
  });
  fc.assert(property, { seed: 3, numRuns: 12 });
});

test("does not flatten tetrahedra, however often it is repeated", () => {
  let mesh = boxMesh([range(2), range(2), range(2)], { simplices: true });
  const [start] = cellQuality(mesh).compactness;
  for (const _ of range(3)) mesh = refineMesh(mesh);
  expect(Math.min(...cellQuality(mesh).compactness)).toBeGreaterThan(0.999 * start);
});

test("cuts a dented polygon into triangles, and a dented polyhedron only in its faces", () => {
  const flat = refineMesh(meshOf(letterU, [["polygon", ...range(8)]]));
  expect([flat.cellCount, sum(flat.cellGeometry.measures), defectCount(flat)]).toEqual(
    near([24, 7, 0]),
  );
  const solid = refineMesh(prismOfU());
  expect([...solid.cellGeometry.measures]).toEqual(near([7]));
  expect(unpack(solid.faces.ofCells)[0]).toHaveLength(2 * 8 + 8 * 4);
});

test("copies integer point data, and refuses ghosts", () => {
  const { data } = boxMesh([[0, 1]]);
  const pointData = new Map([["label", { components: 1, values: Uint8Array.of(10, 20) }]]);
  const fine = refineMesh(new Mesh({ ...data, pointData }));
  expect(fine.pointData.get("label").values).toEqual(Uint8Array.of(10, 20, 10));
  expect(() => refineMesh(new Mesh({ ...data, ghostPointCount: 1 }))).toThrow("with ghosts");
});
