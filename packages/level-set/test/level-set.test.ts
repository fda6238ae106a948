import { createDevice } from "@tenel/device";
import { contour, surfaceFacts } from "@tenel/geometry";
import { LevelSet } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { afterAll, expect, test } from "vitest";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

const boxOf = (halves, spacing, axisymmetric = false) =>
  new Grid({ min: halves.map((h, a) => (axisymmetric && a === 0 ? 0 : -h)), max: halves, spacing });

/** The largest difference from a function of the position, at sites within `reach` of the surface. */
async function largestError(set, array, exact, reach) {
  const [values, distance] = [await array.read(), await set.distance.read()];
  return values.reduce((largest, value, site) => {
    if (Math.abs(distance[site]) >= reach) return largest;
    return Math.max(largest, Math.abs(value - exact(...set.grid.position(site))));
  }, 0);
}

const ball = (x, y, z = 0) => Math.hypot(x, y - 0.021, z) - 1;

test.each([
  { name: "circle", halves: [2, 2], axisymmetric: false, h: 1 },
  { name: "sphere about an axis", halves: [2, 2], axisymmetric: true, h: 2 },
  { name: "sphere", halves: [1.8, 1.8, 1.8], axisymmetric: false, h: 2 },
])("a distorted $name has distances of order 6, curvatures of order 4", async (shape) => {
  const { halves, axisymmetric, h } = shape;
  const level = (x, y, z) => ball(x, y, z) * (2 + Math.sin(y));
  const errors = [];
  for (const spacing of [0.2, 0.1]) {
    const set = new LevelSet(device, boxOf(halves, spacing, axisymmetric), { level, axisymmetric });
    errors.push([
      await largestError(set, set.distance, ball, 4 * spacing),
      await largestError(set, set.curvature, () => h, 4 * spacing),
      await largestError(set, set.gaussianCurvature, () => h - 1, 4 * spacing),
    ]);
    set.dispose();
  }
  const [coarse, fine] = errors;
  expect(fine[0]).toBeLessThan(1e-6);
  expect(Math.log2(coarse[0] / fine[0])).toBeGreaterThan(5.5);
  expect(Math.log2(coarse[1] / fine[1])).toBeGreaterThan(3.5);
  expect(Math.max(fine[1], fine[2])).toBeLessThan(6e-4);
});

test("a wide band holds the distance to two circles, kinks and all", async () => {
  const pair = (x, y) => Math.min(Math.hypot(x - 1, y) - 0.6, Math.hypot(x + 1.03, y - 0.4) - 0.7);
  const level = (x, y) => Math.tanh(pair(x, y));
  const set = new LevelSet(device, boxOf([2.4, 2], 0.05), { level, band: 5 });
  // Only near a kink can a site take the wrong one of two nearly equal distances.
  expect(await largestError(set, set.distance, pair, 5)).toBeLessThan(0.05 / 20);
  expect(await largestError(set, set.distance, pair, 0.3)).toBeLessThan(1e-6);
});

test("a hundred redistancings move an ellipse by less than a hundredth of a cell", async () => {
  const level = (x, y) => (x / 1.2) ** 2 + (y / 0.8) ** 2 - 1;
  const set = new LevelSet(device, boxOf([1.6, 1.2], 0.08), { level });
  const before = await set.distance.read();
  for (let round = 0; round < 100; round++) set.redistance();
  const after = await set.distance.read();
  const moves = after.map((d, site) => (Math.abs(d) < 0.08 ? Math.abs(d - before[site]) : 0));
  expect(Math.max(...moves)).toBeLessThan(0.08 / 100);
});

test.each([false, true])("a torus has its exact measures (axial symmetry: %s)", async (isFlat) => {
  const [major, minor] = [1, 0.5];
  const tube = (r, z) => Math.hypot(r - major, z) - minor;
  const grid = boxOf(isFlat ? [1.8, 0.8] : [1.8, 1.8, 0.8], 0.1, isFlat);
  const level = isFlat ? tube : (x, y, z) => tube(Math.hypot(x, y), z);
  const measures = await new LevelSet(device, grid, { level, axisymmetric: isFlat }).measure();
  const unit = 4 * Math.PI ** 2;
  const exact = {
    area: unit * major * minor,
    volume: (unit * major * minor ** 2) / 2,
    curvatureIntegral: unit * major,
    squaredCurvatureIntegral: (unit * major ** 2) / (minor * Math.sqrt(major ** 2 - minor ** 2)),
  };
  for (const [name, value] of Object.entries(exact)) {
    expect(Math.abs(measures[name] / value - 1), name).toBeLessThan(5e-4);
  }
  expect(measures.largestCurvature).toBeCloseTo(1 / minor, 1);
});

test("the area and the volume are those that the zero contour tends to", async () => {
  const level = (x, y, z) => (x / 0.9) ** 2 + ((y - 0.2 * x * x) / 0.7) ** 2 + (z / 0.6) ** 2 - 1;
  const sets = [0.1, 0.05].map((dx) => new LevelSet(device, boxOf([1.2, 1.1, 0.9], dx), { level }));
  const [coarse, fine] = await Promise.all(
    sets.map(async (set) => surfaceFacts(contour(set.grid, await set.distance.read()))),
  );
  const { area, volume } = await sets[0].measure();
  // Flat triangles have an error of order 2, which extrapolation removes.
  const limit = (name) => (4 * fine[name] - coarse[name]) / 3;
  expect(Math.abs(area / limit("area") - 1)).toBeLessThan(3e-4);
  expect(Math.abs(volume / limit("signedVolume") - 1)).toBeLessThan(3e-4);
});

test("the sides are mirrors, so a quadrant holds a quarter of a circle", async () => {
  const grid = new Grid({ min: [0, 0], max: [1.5, 1.5], spacing: 0.1 });
  const set = new LevelSet(device, grid, { level: (x, y) => x * x + y * y - 1 });
  const { area, volume } = await set.measure();
  expect(area).toBeCloseTo(Math.PI / 2, 3);
  expect(volume).toBeCloseTo(Math.PI / 4, 4);
});

test.each([
  [new Grid({ min: [0], max: [2], spacing: 0.1 }), {}, /2D or 3D grid/],
  [boxOf([2, 2], 0.2), { axisymmetric: true }, /min is \[0, z\]/],
  [boxOf([2, 2], 0.2), { band: 0.5 }, /at least 5 cells/],
  [boxOf([2, 2], 0.2), { level: () => 1 }, /sees no surface/],
  [boxOf([2, 2], 0.2), { level: Math.sqrt }, /is NaN at \[-1.9, -1.9\]/],
])("a bad set-up is refused (%#)", (grid, options, message) => {
  expect(() => new LevelSet(device, grid, { level: ball, ...options })).toThrow(message);
});
