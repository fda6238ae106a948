import { box, cylinder, region, sphere, union } from "@tenel/geometry";
import { describeBackends } from "@tenel/tests/support";
import fc from "fast-check";
import { expect, test } from "vitest";

const brick = box([0, 0, 0], [2, 1, 4]);
const ball = sphere([1, 2, 3], 2);
// Its axis is (3, 4, 0) / 5, and (-4, 3, 0) / 5 points away from that.
const rod = cylinder([0, 0, 0], [3, 4, 0], 1);
const pair = union(sphere([0, 0, 0], 1), box([2, -1, -1], [3, 1, 1]));

/** A shape, a point, and the distance from elementary geometry. */
const known = [
  [brick, [1, 0.25, 2], -0.25],
  [brick, [3, 0.5, 2], 1],
  [brick, [5, 5, 2], 5],
  [brick, [-1, -2, 6], 3],
  [box([0, 0], [2, 1]), [1, 0.75, 99], -0.25],
  [ball, [1, 2, 3], -2],
  [ball, [3, 5, 9], 5],
  [sphere([1, 2], 2), [4, 6, 99], 3],
  [rod, [1.5, 2, 0.25], -0.75],
  [rod, [1.5 - 4, 2 + 3, 0], 4],
  [rod, [-3, -4, 0.5], 5],
  [rod, [5.4, 7.2, 4], 5],
  [cylinder([0, 0], [3, 4], 1), [1.5 - 4, 2 + 3, 99], 4],
  [pair, [0, 0, 0], -1],
  [pair, [1.75, 0, 0], 0.25],
  [region((x, y) => x > y), [2, 1, 0], -1],
  [region((x, y) => x > y), [1, 2, 0], 1],
  [region((_x, _y, z) => z), [1, 1, 0], 1],
  [region((_x, _y, z) => z), [1, 1, -3], -1],
];

test("distances on the host are the known ones", () => {
  for (const [shape, point, distance] of known) {
    expect(shape.distance(...point), `at ${point}`).toBeCloseTo(distance, 12);
  }
});

describeBackends("shapes", (on) => {
  test("give the known distances inside a kernel", async () => {
    const measure = (_, { distances, points, results }) => {
      distances.forEach((distance, k) => {
        results[k] = distance(points[3 * k], points[3 * k + 1], points[3 * k + 2]);
      });
    };
    const coordinates = known.flatMap(([, point]) => point);
    const points = on.device.upload(on.precision, coordinates);
    const results = on.device.allocate(on.precision, known.length);
    const distances = known.map(([shape]) => shape.distance);
    on.device.parallelFor(1, measure, { distances, points, results });
    expect([...(await results.read())]).toEqual(known.map((row) => expect.closeTo(row[2], 5)));
  });
});

test("a step of the distance down the gradient lands on the surface, within the bounds", () => {
  const coordinate = fc.integer({ min: -6000, max: 6000 }).map((n) => n / 997 + 0.0123);
  const shapes = fc.constantFrom(brick, ball, rod, cylinder([1, -1, 2], [-1, 0, 0], 0.7), pair);
  const landsOnSurface = ({ distance, bounds }, point) => {
    const moved = (axis, by) => distance(...point.with(axis, point[axis] + by));
    const slope = (axis) => (moved(axis, 1e-7) - moved(axis, -1e-7)) / 2e-7;
    const foot = point.map((at, axis) => at - distance(...point) * slope(axis));
    expect(distance(...foot)).toBeCloseTo(0, 5);
    foot.forEach((at, axis) => {
      expect(at).toBeGreaterThan(bounds.min[axis] - 1e-5);
      expect(at).toBeLessThan(bounds.max[axis] + 1e-5);
    });
  };
  const points = fc.tuple(coordinate, coordinate, coordinate);
  fc.assert(fc.property(shapes, points, landsOnSurface), { seed: 1, numRuns: 300 });
});

test("bounds are tight, and unknown once a part has none", () => {
  const near = (values) => values.map((value) => expect.closeTo(value, 12));
  expect(rod.bounds).toEqual({ min: near([-0.8, -0.6, -1]), max: near([3.8, 4.6, 1]) });
  expect(pair.bounds).toEqual({ min: [-1, -1, -1], max: [3, 1, 1] });
  expect(union(ball, sphere([0, 0], 1)).bounds).toEqual({ min: [-1, -1], max: [3, 4] });
  const halfSpace = region((x) => x > 0);
  expect(union(ball, halfSpace).bounds).toBeUndefined();
});

test("empty and malformed shapes are refused", () => {
  expect(() => box([0, 1], [1, 1])).toThrow("along y is empty");
  expect(() => box([0, 0], [1, 1, 1])).toThrow("as many in each");
  expect(() => sphere([0, Number.NaN], 1)).toThrow("finite coordinates");
  expect(() => sphere([0, 0], -1)).toThrow("radius must be a positive length, not -1");
  expect(() => cylinder([1, 1], [1, 1], 1)).toThrow("move one end");
  expect(() => union()).toThrow("at least one");
});
