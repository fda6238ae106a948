import fc from "fast-check";
import { expect, test } from "vitest";
import { boxMesh } from "../src/index.ts";
import { eulerCharacteristic, meshOf, mixedCube, pointsOf, range, sum, unpack } from "./meshes.ts";

const cube = boxMesh([range(4), range(4), range(4)]);

test("counts the entities of a block, and those on its boundary", () => {
  expect(range(4).map((d) => cube.entityCount(d))).toEqual([64, 144, 108, 27]);
  expect(range(4).map((d) => sum(cube.boundaryTags(d)))).toEqual([56, 108, 54, 26]);
});

test("joins the middle cell of a block to 6, 18 or 26 others", () => {
  const neighbours = (common) => unpack(cube.dualGraph(common))[13];
  expect(neighbours(undefined).sort((a, b) => a - b)).toEqual([4, 10, 12, 14, 16, 22]);
  expect([4, 2, 1].map((common) => neighbours(common).length)).toEqual([6, 18, 26]);
  expect(() => cube.dualGraph(0)).toThrow("commonPoints must be a whole number above 0");
});

test("has the Euler characteristic of a ball, a ring and a shell", () => {
  const axes = [range(4), range(4), range(4)];
  const hollow = (low, high) => ({ hole: { min: [1, 1, low], max: [2, 2, high] } });
  for (const simplices of [false, true]) {
    const meshes = [{}, hollow(0, 3), hollow(1, 2)].map((holes) =>
      boxMesh(axes, { holes, simplices }),
    );
    expect(meshes.map(eulerCharacteristic)).toEqual([1, 0, 2]);
  }
});

test("relates entities exactly where the points of one are among those of the other", () => {
  const property = fc.property(fc.integer({ min: 1, max: 3 }), fc.nat(), (dimension, seed) => {
    const mesh = mixedCube(dimension, seed);
    expect(eulerCharacteristic(mesh)).toBe(1);
    const points = range(dimension + 1).map((d) => unpack(mesh.incidence(d, 0)));
    for (const from of range(dimension + 1)) {
      for (const to of range(dimension + 1)) {
        const isPart = (a, b) => a.every((point) => b.includes(point));
        const expected = points[from].map((a) =>
          points[to].flatMap((b, i) => ((from < to ? isPart(a, b) : isPart(b, a)) ? i : [])),
        );
        const found = unpack(mesh.incidence(from, to)).map((list) => list.sort((a, b) => a - b));
        expect(found).toEqual(expected);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 8 });
});

test("lets three cells meet at a face in all but `faces`", () => {
  const pages = pointsOf("012 013 014").map((points) => ["triangle", ...points]);
  const book = meshOf(pointsOf("000 001 100 010 110"), pages);
  expect(unpack(book.dualGraph())).toEqual(pointsOf("12 02 01"));
  expect(sum(book.boundaryTags(1))).toBe(6);
  expect(() => book.faces).toThrow("cells 0, 1 and 2 share one face");
  expect(() => book.incidence(3, 0)).toThrow("a 2D mesh has dimensions 0 to 2, not 3");
});

test("tells apart faces that share their three lowest points", () => {
  // Point 1 lies in the middle of an edge of a tetrahedron.
  const mesh = meshOf(pointsOf("000 100 200 030 004"), [
    ["polyhedron", ...pointsOf("0123 0124 034 234")],
  ]);
  expect(range(4).map((d) => mesh.entityCount(d))).toEqual([5, 7, 4, 1]);
  expect(mesh.cellGeometry.measures[0]).toBeCloseTo(4, 12);
});

test("finds the edges of a group by their points", () => {
  const mesh = mixedCube(3, 1);
  const edges = unpack(mesh.incidence(1, 0));
  const rim = [...mesh.edgeGroups.get("rim")].map((edge) => edges[edge].sort());
  expect(rim).toEqual(pointsOf("01 12 23"));
});
