import { Grid, interpolator } from "@tenel/ndarray";
import { describeBackends } from "@tenel/tests/support";
import fc from "fast-check";
import { expect, test } from "vitest";
import { quickBackends } from "./indices.ts";

const sample = (grid, f) => Array.from({ length: grid.size }, (_, at) => f(...grid.position(at)));

function pointsIn({ min, max }) {
  const share = fc.integer({ min: 0, max: 1000 });
  const shares = fc.sample(fc.tuple(share, share, share), { seed: 1, numRuns: 31 });
  return [[0, 0, 0], [1000, 1000, 1000], ...shares].map((point) =>
    point.map((n, axis) =>
      axis < min.length ? min[axis] + (n / 1000) * (max[axis] - min[axis]) : 9,
    ),
  );
}

const interpolateKernel = (i, { interpolate, fields, at, results }) => {
  const values = interpolate(fields, at[0][i], at[1][i], at[2][i]);
  for (let k = 0; k < results.length; k++) results[k][i] = values[k];
};

describeBackends(
  "interpolation",
  (on) => {
    async function expectValues(interpolate, fields, points, expected) {
      const upload = (values) => on.device.upload(on.precision, values);
      const at = [0, 1, 2].map((axis) => upload(points.map((point) => point[axis])));
      const results = fields.map(() => on.device.allocate(on.precision, points.length));
      const args = { interpolate, fields: fields.map(upload), at, results };
      on.device.parallelFor(points.length, interpolateKernel, args);
      const digits = on.precision === "f32" ? 4 : 11;
      for (const [k, result] of results.entries()) {
        const near = points.map((point) => expect.closeTo(expected[k](...point), digits));
        expect([...(await result.read())]).toEqual(near);
      }
    }

    const box = new Grid({ min: [-1, 0, 0.5], max: [0.5, 1.25, 1.5], spacing: 0.25 });
    const strip = new Grid({ min: [0, 0], max: [2, 0.75], spacing: 0.25 });
    test.each([
      ["linear", box, [(x, y, z) => 1 + x * y * z - 2 * y, (x, _, z) => x - 3 * z]],
      ["cubic", box, [(x, y, z) => x ** 3 * y ** 2 - z ** 3 * y + x * z]],
      // Three sites along y carry a parabola, and z is ignored.
      ["cubic", strip, [(x, y) => x ** 3 * y ** 2 - y]],
    ])("%s is exact for polynomials of its degree, up to the sides (%#)", (method, grid, exact) => {
      const fields = exact.map((f) => sample(grid, f));
      const interpolate = interpolator(grid, method, { extrapolate: true });
      return expectValues(interpolate, fields, pointsIn(grid), exact);
    });

    test("holds the outermost sites' values, and wraps along a periodic axis", () => {
      const grid = new Grid({ min: [0, 0], max: [4, 2], spacing: 1 });
      const field = [1, 2, 4, 8, 11, 12, 14, 18];
      const known = new Map([
        [[0, 0.5, 0], 4.5],
        [[-0.25, 0.2, 0], 6.25],
        [[9, 1e30, 0], 11.5],
        [[-5.5, 1, 0], 9],
      ]);
      const points = [...known.keys()];
      const expected = (x) => known.get(points.find((point) => point[0] === x));
      const interpolate = interpolator(grid, "linear", { periodic: [true, false] });
      return expectValues(interpolate, [field], points, [expected]);
    });
  },
  quickBackends,
);

test.each([
  ["linear", 2],
  ["cubic", 4],
])("periodic %s interpolation converges at order %i", (method, order) => {
  const wave = (x) => Math.sin(2 * Math.PI * x + 1);
  const error = (sites) => {
    const grid = new Grid({ min: [0], max: [1], spacing: 1 / sites });
    const [field, at] = [sample(grid, wave), interpolator(grid, method, { periodic: [true] })];
    const points = Array.from({ length: 3001 }, (_, n) => n / 1000 - 1);
    return Math.max(...points.map((x) => Math.abs(at([field], x, 0, 0)[0] - wave(x))));
  };
  expect(Math.log2(error(32) / error(64))).toBeCloseTo(order, 1);
});

test("an unknown method is refused", () => {
  const grid = new Grid({ min: [0], max: [1], spacing: 0.5 });
  expect(() => interpolator(grid, "spline")).toThrow("choose linear or cubic");
});
