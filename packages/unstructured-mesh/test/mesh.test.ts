import { expect, test } from "vitest";
import { lists, meshOf, near, pointsOf } from "./meshes.ts";

const house = pointsOf("00 20 21 01 14");
const rooms = [
  ["quadrangle", 0, 1, 2, 3],
  ["triangle", 3, 2, 4],
];

test.each([
  ["line", "000 340", 5, [1.5, 2, 0]],
  ["triangle", "000 300 034", 7.5, [1, 1, 4 / 3]],
  ["quadrangle", "00 40 23 03", 9, [14 / 9, 4 / 3, 0]],
  ["tetrahedron", "000 200 030 004", 4, [0.5, 0.75, 1]],
  ["polygon", "00 30 33 23 21 11 13 03", 7, [1.5, 19 / 14, 0]],
  ["wedge", "000 030 300 002 032 302", 9, [1, 1, 1]],
  ["pyramid", "000 200 220 020 003", 4, [0.75, 0.75, 0.75]],
  // A tetrahedron that is inside out.
  ["tetrahedron", "000 030 200 004", 4, [0.5, 0.75, 1]],
  // A frustum of a pyramid, whose centroid is not the mean of its corners.
  ["hexahedron", "000 400 440 040 113 313 333 133", 28, [2, 2, 33 / 28]],
])("measures a %s, also far from the origin", (shape, corners, measure, centroid) => {
  for (const shift of [0, 1e6]) {
    const points = pointsOf(corners).map(([x, ...rest]) => [x + shift, ...rest]);
    const mesh = meshOf(points, [[shape, ...points.keys()]]);
    const { measures, centroids } = mesh.cellGeometry;
    expect([...measures, ...centroids]).toEqual(
      near([measure, ...centroid.with(0, centroid[0] + shift)]),
    );
    // The divergence theorem for the field x - centroid.
    const faces = mesh.faceGeometry;
    const flux = faces.normals.reduce(
      (sum, n, k) =>
        sum + faces.measures[Math.floor(k / 3)] * n * (faces.centroids[k] - centroids[k % 3]),
      0,
    );
    expect(flux).toBeCloseTo(mesh.dimension * measure, 7);
  }
});

test("joins cells of different shapes, and finds groups by their points", () => {
  const faceGroups = new Map([["ceiling", lists([[2, 3]])]]);
  const mesh = meshOf(house, rooms, { faceGroups, ghostCellCount: 1 });
  const { count, cells, ofCells } = mesh.faces;
  const [shared] = mesh.faceGroups.get("ceiling");
  expect(count).toBe(6);
  expect([...cells.subarray(2 * shared, 2 * shared + 2)]).toEqual([0, 1]);
  expect(cells.filter((cell) => cell === -1)).toHaveLength(5);
  expect([...ofCells.offsets]).toEqual([0, 4, 7]);
  // A triangle's face k lies opposite its point k.
  expect(ofCells.connectivity[4 + 2]).toBe(shared);
  expect([...mesh.faceGeometry.normals.subarray(3 * shared, 3 * shared + 3)]).toEqual(
    near([0, 1, 0]),
  );
  expect(mesh).toMatchObject({ ownedCellCount: 1, bounds: { min: [0, 0, 0], max: [2, 4, 0] } });
  expect(pointsOf("10 11 13 03").map((point) => mesh.locate(point))).toEqual([0, 0, 1, -1]);
});

test.each([
  [[], {}, "at least one cell"],
  [[[24, 0, 1]], {}, "cell type 24 is not supported"],
  [[["triangle", 0, 1]], {}, "has 2 points, but a triangle has 3"],
  [[["triangle", 0, 1, 5]], {}, "cell 0 uses point 5"],
  [[...rooms, ["line", 0, 1]], {}, "cell 2 is a line but cell 0 is a quadrangle"],
  [[...rooms, rooms[1]], {}, "look for a duplicate cell"],
  [rooms, { points: new Float64Array(15).fill(Number.NaN) }, "point 0 has the coordinate NaN"],
  [rooms, { cellGroups: new Map([["a", Int32Array.of(2)]]) }, 'group "a" holds cell 2'],
  [rooms, { faceGroups: new Map([["a", lists([[0, 2]])]]) }, "points 0, 2 are no face"],
  [rooms, { ghostCellCount: 3 }, "ghostCellCount must be a whole number from 0 to 2"],
  [[["polygon", 0, 1]], {}, "a polygon has at least 3"],
  [[[42, 0, 1, 2, 3]], { polyhedra: undefined }, "give polyhedra.faces"],
  [[["polyhedron", [0, 1, 2], [0, 1, 3]]], {}, "has 2 faces"],
  [[["polyhedron", ...pointsOf("012 013 023 12")]], {}, "a face of 2 points"],
  [rooms, { faceGroups: new Map([["a", lists([[0, 9]])]]) }, 'group "a" holds point 9'],
  [rooms, { edgeGroups: new Map([["a", lists([[0, 1]])]]) }, "in 2D, use faceGroups"],
  [
    rooms,
    { cellData: new Map([["a", { components: 2, values: new Float32Array(3) }]]) },
    'cell data "a" holds 3 values, not 2 for each of the 2 cells',
  ],
])("refuses a broken mesh: %#", (cells, rest, message) => {
  const build = () => {
    const { faces, faceGroups } = meshOf(house, cells, rest);
    return [faces, faceGroups];
  };
  expect(build).toThrow(message);
});
