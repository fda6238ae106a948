import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { describeBackends } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { afterAll, expect, test } from "vitest";
import { ConservativeAllenCahn, sharpeningFlux } from "../src/index.ts";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

const material = { interfaceWidth: 0.05, mobility: 0.02 };
const profile = (distance) => Math.tanh(distance / (Math.SQRT2 * 0.05));
const phaseOf = async (model) => Array.from(await model.field("phase").components[0].read());
const sum = (values) => values.reduce((total, value) => total + value, 0);
const largestError = (phase, grid, exact) =>
  Math.max(...phase.map((value, site) => Math.abs(value - exact(...grid.position(site)))));

test("a step between walls widens to the tanh profile, and no further", async () => {
  const line = new Grid({ min: [0], max: [1], spacing: 0.01 });
  const initial = (x) => profile(5 * (0.4 - x));
  const options = { ...material, initial, timeStep: 2e-3, boundaries: "neumann" };
  const model = new ConservativeAllenCahn(device, line, options);
  await simulate(model, { end: 2 });
  const phase = await phaseOf(model);
  expect(largestError(phase, line, (x) => profile(0.4 - x))).toBeLessThan(0.005);
  expect(sum(phase)).toBeCloseTo(-20, 10);
});

test("a ball follows a flow that is given by a formula in time, an array and a number", async () => {
  const grid = new Grid({ min: [0, 0, 0], max: [0.8, 0.8, 0.8], spacing: 1 / 30 });
  const wrapped = (x) => x - 0.8 * Math.round(x / 0.8);
  const ballAt = (a, b, c) => (x, y, z) =>
    profile(0.2 - Math.hypot(...[x - a, y - b, z - c].map(wrapped)));
  const downwards = device.upload("f64", Array(grid.size).fill(-1));
  const model = new ConservativeAllenCahn(device, grid, {
    ...material,
    initial: ballAt(0.7, 0.1, 0.7),
    velocity: [(_x, _y, _z, t) => 20 * t, downwards, 0.5],
    timeStep: 0.005,
  });
  await simulate(model, { end: 0.1 });
  expect(largestError(await phaseOf(model), grid, ballAt(0.8, 0, 0.75))).toBeLessThan(0.1);
});

test("the flux balances the diffusion of the tanh profile", () => {
  const slope = (profile(0.03 + 1e-6) - profile(0.03 - 1e-6)) / 2e-6;
  const gradient = [0.6 * slope, -0.8 * slope];
  const flux = sharpeningFlux(material);
  expect(flux(profile(0.03), gradient)).toEqual(gradient.map((g) => expect.closeTo(0.02 * g, 8)));
  expect(flux(0.5, [0, 0])).toEqual([0, 0]);
});

const plane = new Grid({ min: [0, 0], max: [1, 0.75], spacing: 1 / 36 });
const discAt = (center) => (x, y) => profile(0.15 - Math.hypot(x - center, y - 0.4));
const disc = { ...material, initial: discAt(0.4), velocity: [1, 0], timeStep: 0.005 };

test.each([
  [{ timeStep: 0.05 }, /unstable.*use 0\.0067 or less/],
  [{ velocity: [1] }, /velocity needs 2 components/],
  [{ mobility: 0 }, /mobility must be a positive number/],
  [{ boundaries: "closed" }, /give periodic or neumann/],
])("%j is refused", (changes, message) => {
  expect(() => new ConservativeAllenCahn(device, plane, { ...disc, ...changes })).toThrow(message);
});

describeBackends(
  "a carried disc",
  (on) => {
    test("arrives, by way of a saved state", async () => {
      const options = { ...disc, boundaries: ["periodic", "neumann"] };
      const [first, second] = [0, 1].map(
        () => new ConservativeAllenCahn(on.device, plane, options),
      );
      await simulate(first, { end: 0.025 });
      second.restoreState(await first.saveState());
      await simulate(second, { end: 0.05 });
      expect(largestError(await phaseOf(second), plane, discAt(0.45))).toBeLessThan(0.03);
    });
  },
  ["wasm", "webgpu"],
);
