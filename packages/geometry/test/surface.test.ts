import { boxMesh, cellType, Mesh, refineMesh, triangulate } from "@tenel/unstructured-mesh";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { box, placeSurface, selfContact, surfaceFacts, surfaceShape } from "../src/index.ts";

/** Polygons that share no points, as in an STL file. */
function soup(polygons) {
  const offsets = [0];
  for (const polygon of polygons) offsets.push(offsets.at(-1) + polygon.length);
  const types = { 3: cellType.triangle, 4: cellType.quadrangle };
  return new Mesh({
    points: Float64Array.from(polygons.flat(2)),
    cellTypes: Uint8Array.from(polygons, ({ length }) => types[length]),
    offsets: Int32Array.from(offsets),
    connectivity: new Int32Array(offsets.at(-1)).map((_, i) => i),
  });
}

/** The outer faces of a block. */
function skin(nodes, holes = {}) {
  const { faces, points } = boxMesh(nodes, { holes });
  return Array.from({ length: faces.count }, (_, face) => face)
    .filter((face) => faces.cells[2 * face + 1] < 0)
    .map((face) =>
      Array.from(faces.connectivity.subarray(4 * face, 4 * face + 4), (point) => [
        ...points.subarray(3 * point, 3 * point + 3),
      ]),
    );
}

const cubeOf = (low, high) => skin(Array(3).fill([low, high]));
const flipped = (polygons, test = () => true) =>
  polygons.map((p, i) => (test(i) ? p.toReversed() : p));
const lattice = (nodes) => nodes.flatMap((x) => nodes.flatMap((y) => nodes.map((z) => [x, y, z])));
const thirds = Array(3).fill([0, 1, 2, 3]);

describe("surfaceFacts", () => {
  test("describes a ring, also far from the origin", () => {
    const ring = skin(thirds, { hole: { min: [1, 1, 0], max: [2, 2, 3] } });
    expect(surfaceFacts(soup(ring.map((p) => p.map((at) => at.map((x) => x + 1e8)))))).toEqual({
      area: 64,
      signedVolume: 24,
      watertight: true,
      distinctVertices: 64,
      edges: 128,
      boundaryEdges: 0,
      nonManifoldEdges: 0,
      components: 1,
      eulerCharacteristic: 0,
      consistentlyOriented: true,
    });
  });

  const cube = cubeOf(0, 2);
  test.each([
    [flipped(cube), { signedVolume: -8, consistentlyOriented: true }],
    [flipped(cube, (i) => i === 2), { watertight: true, consistentlyOriented: false }],
    [cube.slice(1), { watertight: false, boundaryEdges: 4, eulerCharacteristic: 1 }],
    [[...cube, cube[0]], { watertight: false, nonManifoldEdges: 4 }],
    [[...cube, ...cubeOf(5, 6)], { components: 2, signedVolume: 9, eulerCharacteristic: 4 }],
    [[...cube, ...cubeOf(2, 3)], { components: 1, distinctVertices: 15 }],
  ])("tells what is amiss: %#", (polygons, facts) => {
    expect(surfaceFacts(soup(polygons))).toMatchObject(facts);
  });

  test("refuses a mesh of solids", () => {
    expect(() => surfaceFacts(boxMesh(thirds))).toThrow("but cell 0 is a hexahedron");
  });
});

describe("surfaceShape", () => {
  const warn = () => expect.unreachable();

  test.each([
    ["outward", skin(thirds)],
    ["inward", flipped(skin(thirds))],
    ["disagreeing", flipped(skin(thirds), (i) => i % 3 === 0)],
  ])("is exact for a cube of %s faces, on rays through edges and vertices", (_, polygons) => {
    const { distance, contains, bounds } = surfaceShape(soup(polygons), { warn });
    const exact = box([0, 0, 0], [3, 3, 3]);
    expect(bounds).toEqual(exact.bounds);
    for (const point of lattice([-1, 0, 0.5, 1, 1.5, 2, 3, 4.5])) {
      expect(distance(...point)).toBeCloseTo(exact.distance(...point), 12);
      expect(contains(...point)).toBe(exact.distance(...point) < 0);
    }
  });

  test("finds the inside of a skewed octahedron on rays that graze it to within rounding", () => {
    const faces = lattice([-1, 1]).map(([x, y, z]) => {
      const face = [
        [x, 0, 0],
        [0, y, 0],
        [0, 0, z],
      ];
      return x * y * z > 0 ? face : face.reverse();
    });
    const fine = refineMesh(refineMesh(soup(faces)));
    const factor = fc.integer({ min: -99, max: 99 }).map((n) => n / 101);
    const property = fc.property(factor, factor, factor, (a, b, c) => {
      const place = ([x, y, z]) => [x + c, 0.7 * y + a * z + b, 0.3 * z + c];
      const points = fine.points.map((_, i) => place(fine.points.subarray(i - (i % 3)))[i % 3]);
      const { contains } = surfaceShape(new Mesh({ ...fine.data, points }), { warn });
      const wrong = lattice(Array.from({ length: 17 }, (_, i) => i / 8 - 1)).filter((point) => {
        const size = point.reduce((sum, x) => sum + Math.abs(x), 0);
        return size !== 1 && contains(...place(point)) !== size < 1;
      });
      expect(wrong).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test("joins overlapping parts, and leaves a cavity open", () => {
    const both = surfaceShape(soup([...cubeOf(0, 2), ...cubeOf(1, 3)]), { warn });
    expect([0.5, 1.5, 2.5, 3.5].map((x) => both.contains(x, x, x))).toEqual([
      true,
      true,
      true,
      false,
    ]);
    const shell = surfaceShape(soup([...cubeOf(0, 3), ...flipped(cubeOf(1, 2))]), { warn });
    expect([0.25, 1.5].map((x) => shell.distance(x, 1.5, 1.5))).toEqual([-0.25, 0.5]);
  });

  test("warns of a missing side, and still finds the inside", () => {
    for (let side = 0; side < 6; side++) {
      const warn = vi.fn();
      const { contains } = surfaceShape(triangulate(soup(cubeOf(0, 2).toSpliced(side, 1))), {
        warn,
      });
      expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("4 with only one face"));
      expect(lattice([-1, 1, 3]).filter((point) => contains(...point))).toEqual([[1, 1, 1]]);
    }
  });

  test("takes a triangle without area for its edges", () => {
    const needle = soup([
      [
        [0, 0, 0],
        [2, 0, 0],
        [2, 0, 0],
      ],
    ]);
    const { distance } = surfaceShape(needle, { warn: () => {} });
    expect([distance(1, 3, 4), distance(5, 4, 0)]).toEqual([5, 5]);
  });
});

describe("selfContact", () => {
  const slab = skin([
    [0, 1, 2],
    [0, 1, 2],
    [0, 0.1],
  ]);

  test("finds parts that pass through each other, also exactly at edges", () => {
    expect(selfContact(soup([...cubeOf(0, 1), ...cubeOf(1.01, 2)]))).toBeUndefined();
    expect(selfContact(soup(slab))).toBeUndefined();
    for (const low of [0.5, 0.37]) {
      expect(selfContact(soup([...cubeOf(0, 1), ...cubeOf(low, 1.5)]))).toHaveLength(3);
    }
  });

  test("finds a thin part, and a narrow slit", () => {
    const slit = skin(
      [
        [0, 1, 1.1, 2],
        [0, 1, 2],
        [0, 1],
      ],
      { slit: { min: [1, 1, 0], max: [1.1, 2, 1] } },
    );
    for (const polygons of [slab, slit]) {
      expect(selfContact(soup(polygons), 0.09)).toBeUndefined();
      expect(selfContact(soup(polygons), 0.11)).toHaveLength(3);
    }
  });
});

test("placeSurface scales, turns about x, y and z, and then moves, in f64", () => {
  const triangle = soup([
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  ]);
  const quarter = Math.PI / 2;
  const placement = { scale: [2, 3, 4], rotate: [quarter, 0, quarter], translate: [1e6, 0.1, 0] };
  const expected = [1e6, 2.1, 0, 1e6, 0.1, 3, 1e6 + 4, 0.1, 0];
  expect([...placeSurface(triangle, placement).points]).toEqual(
    expected.map((at) => expect.closeTo(at, 9)),
  );
  expect(() => placeSurface(triangle, { scale: -1 })).toThrow(/scale must be positive/);
});
