import fc from "fast-check";
import { expect, test } from "vitest";
import { triangulate } from "../src/index.ts";
import {
  letterU,
  meshOf,
  mixedCube,
  near,
  pointsOf,
  prismOfU,
  random,
  range,
  sum,
  triple,
  unpack,
} from "./meshes.ts";

const forMixedCubes = (check) =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 3 }), fc.nat(), (dimension, seed) =>
      check(mixedCube(dimension, seed), random(seed)),
    ),
    { seed: 2, numRuns: 15 },
  );

test("mixed cells with warped faces fill their cube, and each is closed", () => {
  forMixedCubes((mesh) => {
    const volume = 3 ** mesh.dimension;
    const { measures, centroids } = mesh.cellGeometry;
    expect(sum(measures)).toBeCloseTo(volume, 11);
    expect(sum(measures.map((v, cell) => v * centroids[3 * cell]))).toBeCloseTo(1.5 * volume, 11);
    const { ofCells, orientations } = mesh.faces;
    const { measures: areas, normals } = mesh.faceGeometry;
    for (const [cell, faces] of unpack(ofCells).entries()) {
      const signs = orientations.subarray(ofCells.offsets[cell]);
      const gap = range(3).map((axis) =>
        sum(faces.map((face, k) => signs[k] * areas[face] * normals[3 * face + axis])),
      );
      expect(Math.hypot(...gap)).toBeLessThan(1e-13);
    }
    for (const face of mesh.faceGroups.get("xMax")) expect(normals[3 * face]).toBeCloseTo(1, 12);
  });
});

test("every centroid is in its cell, and no point of the cube falls between cells", () => {
  forMixedCubes((mesh, next) => {
    const cells = range(mesh.cellCount);
    expect(cells.map((cell) => mesh.locate(triple(mesh.cellGeometry.centroids, cell)))).toEqual(
      cells,
    );
    for (const [point, around] of unpack(mesh.incidence(0, mesh.dimension)).entries()) {
      expect(mesh.locate(triple(mesh.points, point))).toBe(around[0]);
    }
    for (const _ of range(50)) {
      const point = range(mesh.dimension).map(() => 4 * next() - 0.5);
      expect(mesh.locate(point) >= 0).toBe(point.every((x) => x >= 0 && x <= 3));
    }
  });
});

test("measures and searches cells that are not convex", () => {
  for (const mesh of [meshOf(letterU, [["polygon", ...range(8)]]), prismOfU()]) {
    const { measures, centroids } = mesh.cellGeometry;
    expect([...measures, ...centroids]).toEqual(near([7, 1.5, 19 / 14, mesh.dimension / 2 - 1]));
    const found = [0.5, 1, 1.5, 2.5].map((x) => mesh.locate([x, 2, 0.5]));
    expect(found).toEqual([0, 0, -1, 0]);
    expect(mesh.locate([1.5, 2, 1])).toBe(-1);
  }
});

test("turns the faces of a polyhedron outwards", () => {
  const [floor, roof] = unpack(prismOfU().polyhedra.faces);
  expect(floor).toEqual(range(8).reverse());
  expect(roof).toEqual(range(8).map((i) => i + 8));
});

test("a surface in space has normals, and holds only the points on it", () => {
  const roof = meshOf(pointsOf("000 304 324 020 600 620"), [
    ["quadrangle", 0, 1, 2, 3],
    ["polygon", 1, 4, 5, 2],
  ]);
  expect([...roof.cellGeometry.measures]).toEqual(near([10, 10]));
  expect([...roof.cellNormals]).toEqual(near([-0.8, 0, 0.6, 0.8, 0, 0.6]));
  expect(triple(roof.faceGeometry.normals, 0)).toEqual(near([-0.6, 0, -0.8]));
  expect([2, 2.001].map((z) => roof.locate([4.5, 1, z]))).toEqual([1, -1]);
  expect(() => roof.locate([1, 1])).toThrow("too few coordinates for a mesh in 3D");
  expect(() => prismOfU().cellNormals).toThrow("use faceGeometry.normals");
});

test("triangulate covers a polygon with dents and straight corners, wherever it starts", () => {
  const outline = [[0, 0], [1, 0], ...letterU.slice(1), [0, 1]];
  for (const start of range(10)) {
    const cellData = new Map([["a", { components: 1, values: Uint8Array.of(5) }]]);
    const loop = range(10).map((i) => (i + start) % 10);
    const mesh = triangulate(meshOf(outline, [["polygon", ...loop]], { cellData }));
    expect(sum(mesh.cellGeometry.measures)).toBeCloseTo(7, 12);
    expect([...mesh.cellNormals]).toEqual(near(range(8).flatMap(() => [0, 0, 1])));
    expect([...mesh.cellData.get("a").values]).toEqual(Array(8).fill(5));
  }
  expect(triangulate(meshOf(pointsOf("0 1 2 3 4"), [["polygon", ...range(5)]])).cellCount).toBe(3);
});
