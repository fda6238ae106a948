import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { boxMesh, findDefects, gradedAxis } from "../src/index.ts";
import { sum } from "./meshes.ts";

const widthsOf = (nodes) => [...nodes].slice(1).map((node, i) => node - nodes[i]);
const areaOf = (mesh, name) =>
  sum([...mesh.faceGroups.get(name)].map((face) => mesh.faceGeometry.measures[face]));

describe("boxMesh", () => {
  const anAxis = fc
    .array(fc.integer({ min: 1, max: 9 }), { minLength: 2, maxLength: 5 })
    .map((steps) => steps.map((_, i) => sum(steps.slice(0, i + 1)) / 8 - 2));

  test("tiles any box, with x fastest, and groups its sides", () => {
    const property = fc.property(fc.array(anAxis, { minLength: 1, maxLength: 3 }), (axes) => {
      const mesh = boxMesh(axes);
      const lengths = axes.map((nodes) => nodes.at(-1) - nodes[0]);
      const volume = lengths.reduce((a, b) => a * b);
      const cellCount = axes.reduce((count, nodes) => count * (nodes.length - 1), 1);
      expect(mesh).toMatchObject({ dimension: axes.length, cellCount });
      expect(sum(mesh.cellGeometry.measures)).toBeCloseTo(volume, 10);
      const faceCounts = axes.map(({ length }) => (cellCount / (length - 1)) * length);
      expect(mesh.faces.count).toBe(sum(faceCounts));
      for (const [axis, length] of lengths.entries()) {
        for (const [end, sign] of Object.entries({ Min: -1, Max: 1 })) {
          const name = "xyz"[axis] + end;
          expect(areaOf(mesh, name)).toBeCloseTo(volume / length, 10);
          for (const face of mesh.faceGroups.get(name)) {
            expect(mesh.faceGeometry.normals[3 * face + axis]).toBeCloseTo(sign, 12);
          }
        }
      }
      const { centroids } = mesh.cellGeometry;
      for (let cell = 0; cell < cellCount; cell++) {
        const i = cell % (axes[0].length - 1);
        expect(centroids[3 * cell]).toBeCloseTo((axes[0][i] + axes[0][i + 1]) / 2, 12);
        expect(mesh.locate([...centroids.subarray(3 * cell, 3 * cell + 3)])).toBe(cell);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  const nodes = [0, 1, 2, 3, 5];

  test("leaves out a hole and the points inside it", () => {
    const holes = { post: { min: [1, 1, -9], max: [3, 3, 2] } };
    const mesh = boxMesh([nodes, nodes, nodes], { holes });
    expect(mesh).toMatchObject({ cellCount: 64 - 8, pointCount: 125 - 2 });
    expect(sum(mesh.cellGeometry.measures)).toBeCloseTo(125 - 8, 10);
    expect(areaOf(mesh, "post")).toBeCloseTo(5 * 4, 10);
    expect(areaOf(mesh, "zMin")).toBeCloseTo(25 - 4, 10);
    const onBoundary = mesh.faces.cells.filter((cell) => cell < 0).length;
    expect(sum([...mesh.faceGroups.values()].map((faces) => faces.length))).toBe(onBoundary);
    expect(mesh.locate([2, 2, 1])).toBe(-1);
    expect(mesh.locate([4, 4, 5.1])).toBe(-1);
    expect(mesh.locate([5, 5, 5])).toBe(55);
  });

  test.each([
    [2, 2, 25 - 4, 8],
    [3, 6, 125 - 8, 24],
  ])("cuts a %dD box with a hole into simplices that fit", (dimension, each, measure, wall) => {
    const axes = Array(dimension).fill(nodes);
    const holes = { post: { min: [1, 1, 1], max: [3, 3, 3] } };
    const mesh = boxMesh(axes, { holes, simplices: true });
    expect(mesh.cellCount).toBe(each * (4 ** dimension - 2 ** dimension));
    expect(sum(mesh.cellGeometry.measures)).toBeCloseTo(measure, 10);
    expect(areaOf(mesh, "post")).toBeCloseTo(wall, 10);
    expect(areaOf(mesh, "yMax")).toBeCloseTo(5 ** (dimension - 1), 10);
    const grouped = sum([...mesh.faceGroups.values()].map((faces) => faces.length));
    expect(sum(mesh.boundaryTags(dimension - 1))).toBe(grouped);
    expect(findDefects(mesh).inverted).toHaveLength(0);
  });

  test.each([
    [[], {}, "one to three axes"],
    [[[0]], {}, "at least two nodes"],
    [[nodes, [0, 2, 1]], {}, "the y axis must rise"],
    [[nodes], { a: { min: [1.5], max: [3] } }, 'hole "a" has a side at x = 1.5'],
    [[nodes], { a: { min: [6], max: [7] } }, "covers no cell"],
    [[nodes], { a: { min: [0], max: [5] } }, "leave no cell"],
    [[nodes], { xMin: { min: [1], max: [2] } }, "the name of a side"],
  ])("refuses bad input: %#", (axes, holes, message) => {
    expect(() => boxMesh(axes, { holes })).toThrow(message);
  });
});

describe("gradedAxis", () => {
  test("is uniform without intervals", () => {
    const widths = widthsOf(gradedAxis({ min: -1, max: 1, spacing: 0.1 }));
    expect(widths).toHaveLength(20);
    for (const width of widths) expect(width).toBeCloseTo(0.1, 10);
  });

  test("meets an interval's ends and spacing, and grows gently away from it", () => {
    const intervals = [{ min: 0.31, max: 0.35, spacing: 0.004 }];
    const nodes = [...gradedAxis({ min: 0, max: 2, spacing: 0.05, intervals, growth: 1.3 })];
    expect([nodes[0], nodes.at(-1)]).toEqual([0, 2]);
    expect(nodes.indexOf(0.35) - nodes.indexOf(0.31)).toBe(10);
    const widths = widthsOf(nodes);
    expect(Math.max(...widths)).toBeLessThanOrEqual(0.05);
    expect(widths.at(-1)).toBeGreaterThan(0.045);
    for (const [i, width] of widths.slice(1).entries()) {
      expect(Math.max(width / widths[i], widths[i] / width)).toBeLessThan(1.301);
    }
  });

  test.each([
    [{ max: 0 }, "min must be less than max"],
    [{ spacing: 0 }, "spacing must be a positive number"],
    [{ spacing: 1e-12 }, "too many nodes"],
    [{ growth: 1 }, "growth must be greater than 1"],
    [{ intervals: [{ min: 0.5, max: 0.4 }] }, "swap its ends"],
  ])("refuses bad input: %#", (options, message) => {
    expect(() => gradedAxis({ min: 0, max: 1, spacing: 0.1, ...options })).toThrow(message);
  });
});
