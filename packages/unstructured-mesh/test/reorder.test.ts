import { expect, test } from "vitest";
import { boxMesh, cellBandwidth, Mesh, mergePoints, reorderMesh } from "../src/index.ts";
import {
  lists,
  meshOf,
  mixedCube,
  near,
  pointsOf,
  random,
  range,
  sum,
  triple,
  unpack,
} from "./meshes.ts";

const orderings = ["cuthill-mckee", "hilbert"];

function shuffled(mesh) {
  const next = random(4);
  const cells = unpack(mesh).map((cell) => [next(), cell]);
  return new Mesh({ ...mesh.data, ...lists(cells.sort(([a], [b]) => a - b).map(([, c]) => c)) });
}

test.each(orderings)("%s order carries cells, groups and data along", (ordering) => {
  for (const dimension of [1, 2, 3]) {
    const old = mixedCube(dimension, 5);
    const { mesh, cellOrder, pointOrder } = reorderMesh(old, ordering);
    expect([...cellOrder.toSorted()]).toEqual(range(old.cellCount));
    expect([...pointOrder.toSorted()]).toEqual(range(old.pointCount));
    const centroids = [...cellOrder].flatMap((cell) => triple(old.cellGeometry.centroids, cell));
    expect([...mesh.cellGeometry.centroids]).toEqual(near(centroids));
    expect(mesh.cellData.get("number").values).toEqual(cellOrder);
    expect([...mesh.cellGroups.get("odd")]).toEqual(
      range(old.cellCount).filter((c) => cellOrder[c] % 2),
    );
    for (const point of range(mesh.pointCount)) {
      const [x, y, z] = triple(mesh.points, point);
      expect(mesh.pointData.get("linear").values[2 * point]).toBe(x + 2 * y - z);
    }
    const wall = [...mesh.faceGroups.get("xMax")].map(
      (face) => mesh.faceGeometry.centroids[3 * face],
    );
    expect(wall).toEqual(near(Array(3 ** (dimension - 1)).fill(3)));
    expect(triple(mesh.points, mesh.pointGroups.get("corner")[0])).toEqual([3, 0, 0]);
    expect(mesh.edgeGroups.size).toBe(old.edgeGroups.size);
  }
});

test.each(orderings)("%s order leaves ghosts where they are", (ordering) => {
  const { data } = shuffled(boxMesh([range(5), range(5)]));
  const old = new Mesh({ ...data, ghostCellCount: 3, ghostPointCount: 2 });
  const { mesh, cellOrder, pointOrder } = reorderMesh(old, ordering);
  expect(mesh).toMatchObject({ ownedCellCount: 13, ownedPointCount: 23 });
  expect([...cellOrder.slice(13), ...pointOrder.slice(23)]).toEqual([13, 14, 15, 23, 24]);
});

test("Cuthill-McKee gives two shuffled strips the bandwidth of their width", () => {
  const holes = { cut: { min: [30, 0], max: [31, 5] } };
  const strips = shuffled(boxMesh([range(61), range(6)], { holes }));
  expect(cellBandwidth(strips)).toBeGreaterThan(200);
  expect(cellBandwidth(reorderMesh(strips, "cuthill-mckee").mesh)).toBeLessThanOrEqual(5 + 1);
});

test("Cuthill-McKee never widens the band", () => {
  const strip = boxMesh([range(5), range(50)]);
  expect(cellBandwidth(reorderMesh(strip, "cuthill-mckee").mesh)).toBe(4);
});

test.each([1, 2, 3])("the Hilbert curve steps from neighbour to neighbour in %dD", (dimension) => {
  const { mesh } = reorderMesh(shuffled(boxMesh(Array(dimension).fill(range(9)))), "hilbert");
  const steps = unpack(mesh.dualGraph()).filter((around, cell) => around.includes(cell + 1));
  expect(steps).toHaveLength(8 ** dimension - 1);
  // Unlike a snake, it fills one half-size cube before it enters the next.
  const first = range(4 ** dimension).map((cell) => triple(mesh.cellGeometry.centroids, cell));
  expect(Math.max(...first.flat())).toBeCloseTo(3.5, 12);
});

test("refuses an unknown ordering", () => {
  expect(() => reorderMesh(mixedCube(1, 1), "best")).toThrow('use "cuthill-mckee" or "hilbert"');
});

test("mergePoints joins loose triangles", () => {
  const points = [...pointsOf("00 10 11"), [-0, 0], ...pointsOf("11 01")];
  const loose = meshOf(
    points,
    [
      ["triangle", 0, 1, 2],
      ["triangle", 3, 4, 5],
    ],
    {
      pointData: new Map([["a", { components: 1, values: Float32Array.from(range(6)) }]]),
      pointGroups: new Map([["origin", Int32Array.of(0, 3)]]),
    },
  );
  const mesh = mergePoints(loose);
  expect(unpack(mesh)).toEqual(pointsOf("012 023"));
  expect([...mesh.pointData.get("a").values]).toEqual([0, 1, 2, 5]);
  expect([...mesh.pointGroups.get("origin")]).toEqual([0]);
  expect(sum(mesh.boundaryTags(1))).toBe(4);
  expect(mergePoints(mesh)).toBe(mesh);
});
