import { expect, test } from "vitest";
import { cellType, Mesh } from "../src/index.ts";

function lists(items) {
  const offsets = [0];
  for (const item of items) offsets.push(offsets.at(-1) + item.length);
  return { offsets: Int32Array.from(offsets), connectivity: Int32Array.from(items.flat()) };
}

/** Cells are written as a shape's name followed by its points. */
function meshOf(points, cells, rest = {}) {
  return new Mesh({
    points: Float64Array.from(points.flatMap(([x, y = 0, z = 0]) => [x, y, z])),
    cellTypes: Uint8Array.from(cells, ([name]) => cellType[name] ?? name),
    ...lists(cells.map((cell) => cell.slice(1))),
    ...rest,
  });
}

const near = (values) => values.map((value) => expect.closeTo(value, 7));
const pointsOf = (text) => text.split(" ").map((point) => [...point].map(Number));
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
])("refuses a broken mesh: %#", (cells, rest, message) => {
  const build = () => {
    const { faces, faceGroups } = meshOf(house, cells, rest);
    return [faces, faceGroups];
  };
  expect(build).toThrow(message);
});
