import { Grid } from "@tenel/ndarray";
import { boxMesh, gradedAxis } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { balancedSlabs } from "../src/index.ts";

const grid = new Grid({ min: [0, 0], max: [400, 4], spacing: 1 });
const fine = [{ min: 150, max: 170, spacing: 0.25 }];
const mesh = boxMesh([gradedAxis({ min: 100, max: 260, spacing: 2, intervals: fine }), [0, 2, 4]]);
const countsOf = (list, ranks) =>
  Array.from({ length: ranks }, (_, rank) => list.filter((owner) => owner === rank).length);

test.each([2, 3, 5, 8])("%i ranks share both a graded mesh and the lattice evenly", (ranks) => {
  const { parts, partition } = balancedSlabs(grid, mesh, ranks);
  // A plane of the lattice holds up to 8 cells.
  for (const cells of countsOf(partition, ranks)) {
    expect(Math.abs(cells - mesh.cellCount / ranks)).toBeLessThanOrEqual(8);
  }
  for (const planes of countsOf(parts[0], ranks)) {
    expect(Math.abs(planes - 400 / ranks)).toBeLessThanOrEqual(2);
  }
  const { centroids } = mesh.cellGeometry;
  expect(partition).toEqual(partition.map((_, cell) => parts[0][Math.floor(centroids[3 * cell])]));
});

test("a mesh that lies in fewer planes than there are ranks is refused", () => {
  const short = boxMesh([
    [10, 11, 12],
    [0, 1],
  ]);
  expect(() => balancedSlabs(grid, short, 3)).toThrow(/too short for 3 ranks; use at most 2/);
});

test("a mesh that fills the lattice takes a rank for each inner plane", () => {
  const seven = new Grid({ min: [0, 0], max: [7, 1], spacing: 1 });
  const filling = boxMesh([gradedAxis({ min: 0, max: 7, spacing: 1 }), [0, 1]]);
  expect(balancedSlabs(seven, filling, 5).parts).toEqual([[0, 0, 1, 2, 3, 4, 4], 1]);
  expect(() => balancedSlabs(seven, filling, 6)).toThrow(/use at most 5/);
});
