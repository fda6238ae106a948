import { createDevice } from "@tenel/device";
import { contour, surfaceFacts } from "@tenel/geometry";
import { Grid } from "@tenel/ndarray";
import { describeBackends } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { afterAll, expect, it } from "vitest";
import { ConstrainedMembrane } from "../src/index.ts";

const { PI } = Math;
const device = await createDevice({ backend: "wasm", precision: "f64", threads: 1 });
afterAll(() => device.dispose());

const miss = (value, exact) => Math.abs(value / exact - 1);

const plane = new Grid({ min: [-2, -1.44], max: [2, 1.44], spacing: 0.08 });

/** A stadium with the perimeter 2π and the reduced area 0.8. */
const radius = 1 - Math.sqrt(0.2);
const stadium = {
  interfaceWidth: 0.1,
  distance: (x, y) => Math.hypot(Math.max(0, Math.abs(x) - (PI / 2) * (1 - radius)), y) - radius,
  area: 2 * PI,
  volume: 0.8 * PI,
};

it("measures a torus, whose diffuse volume is 7 % too large", async () => {
  const grid = new Grid({ min: [-2.4, -2.4, -1.2], max: [2.4, 2.4, 1.2], spacing: 0.1 });
  const exact = { area: 4 * PI ** 2 * 1.2 * 0.62, volume: 2 * PI ** 2 * 1.2 * 0.62 ** 2 };
  const distance = (x, y, z) => Math.hypot(Math.hypot(x, y) - 1.2, z) - 0.62;
  const model = new ConstrainedMembrane(device, grid, {
    ...exact,
    distance,
    interfaceWidth: 0.125,
  });
  const { area, volume } = await model.measure();
  expect(miss(area, exact.area)).toBeLessThan(1e-4);
  expect(miss(volume, exact.volume)).toBeLessThan(1e-4);
  const traced = surfaceFacts(contour(grid, await model.contourValues()));
  // Flat facets add to the area around a volume.
  expect(miss(traced.area, exact.area)).toBeLessThan(2e-3);
  expect(miss(traced.signedVolume, exact.volume)).toBeLessThan(1e-3);
});

it.each([-1, 3])("keeps a circle, with the energy π (1 − C)² for C = %d", async (C) => {
  const model = new ConstrainedMembrane(device, plane, {
    ...stadium,
    distance: (x, y) => Math.hypot(x, y) - 1,
    volume: PI,
    spontaneousCurvature: C,
  });
  await simulate(model, { end: 0.1 });
  const { energy, area, volume } = await model.measure();
  expect(miss(energy, PI * (1 - C) ** 2)).toBeLessThan(0.01);
  expect(Math.max(miss(area, 2 * PI), miss(volume, PI))).toBeLessThan(3e-4);
});

it("tends to the plane vesicle of reduced area 0.8 as ε², and holds it all along", async () => {
  const errors = [];
  for (const interfaceWidth of [0.1, 0.05]) {
    const grid = new Grid({ min: [-1.8, -1.08], max: [1.8, 1.08], spacing: 0.72 * interfaceWidth });
    const model = new ConstrainedMembrane(device, grid, { ...stadium, interfaceWidth });
    while (model.time < 0.04) {
      await model.step();
      const { area, volume } = await model.measure();
      expect(Math.max(miss(area, stadium.area), miss(volume, stadium.volume))).toBeLessThan(3e-4);
    }
    // From Newton's method on the curve's tangent angle; the stadium has 1.809.
    errors.push(miss((await model.measure()).energy / PI, 1.6368));
    const { min, max } = contour(grid, await model.contourValues()).bounds;
    expect(miss(max[0] - min[0], 2.572)).toBeLessThan(0.005);
  }
  expect(errors[1]).toBeLessThan(0.006);
  expect(Math.abs(Math.log2(errors[0] / errors[1]) - 2)).toBeLessThan(0.3);
});

describeBackends(
  "a membrane in f32",
  (on) => {
    it("relaxes as in f64", async () => {
      const single = new ConstrainedMembrane(on.device, plane, { ...stadium, precision: "f32" });
      const double = new ConstrainedMembrane(device, plane, stadium);
      while (double.steps < 8) for (const model of [single, double]) await model.step();
      const [ours, theirs] = [await single.measure(), await double.measure()];
      for (const key of ["energy", "area", "volume"])
        expect(miss(ours[key], theirs[key])).toBeLessThan(1e-4);
    });
  },
  ["webgpu"],
);

it("has the mobility 1: it loses energy at the rate ∫ v² dA", async () => {
  const model = new ConstrainedMembrane(device, plane, stadium);
  await simulate(model, { end: 2e-3 });
  const timeStep = 2e-5;
  model.restoreState({ ...(await model.saveState()), timeStep });
  await simulate(model, { end: model.time + 3e-4 });
  const before = { ...(await model.saveState()), ...(await model.measure()), timeStep };
  model.restoreState(before);
  await model.step();
  const { phase } = await model.saveState();
  const squares = phase.reduce((sum, value, site) => sum + (value - before.phase[site]) ** 2, 0);
  // Across the profile, ∫ φ′² = 2√2 / 3ε.
  const speeds = (squares * (plane.spacing / timeStep) ** 2 * 3 * 0.1) / (2 * Math.SQRT2);
  expect(miss((before.energy - (await model.measure()).energy) / timeStep, speeds)).toBeLessThan(
    0.1,
  );
});

it("goes on exactly from a saved state", async () => {
  const [first, second] = [0, 1].map(() => new ConstrainedMembrane(device, plane, stadium));
  await simulate(first, { end: 1e-3 });
  second.restoreState(await first.saveState());
  for (const model of [first, second]) await model.step();
  expect(await second.saveState()).toEqual(await first.saveState());
});

it("stops where there is no surface to hold", async () => {
  const model = new ConstrainedMembrane(device, plane, { ...stadium, distance: () => 10 });
  await expect(model.step()).rejects.toThrow(/no step holds the membrane's area and volume/);
});

it.each([
  [{ interfaceWidth: 0.09 }, /too thin.*interfaceWidth of 0.096 or more/],
  [{ area: 0 }, /area must be a positive number/],
  [{ volume: 4 }, /holds a volume of at most 3.14/],
])("refuses %o", (changes, message) => {
  expect(() => new ConstrainedMembrane(device, plane, { ...stadium, ...changes })).toThrow(message);
});
