import { createDevice } from "@tenel/device";
import { WillmoreFlow } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { describeBackends } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { afterAll, expect, test } from "vitest";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

const square = new Grid({ min: [-1.8, -1.8], max: [1.8, 1.8], spacing: 0.15 });
const circle = (x, y) => Math.hypot(x, y) - 1;
const ellipse = (x, y) => (x / 1.2) ** 2 + (y / 0.6) ** 2 - 1;

describeBackends("the Willmore flow", (on) => {
  test("grows a circle as r⁴ = 1 + 2t", async () => {
    const flow = new WillmoreFlow(on.device, square, { level: circle });
    await simulate(flow, { end: 0.01 });
    const radius = Math.sqrt((await flow.measure()).volume / Math.PI);
    expect((radius ** 4 - 1) / (2 * flow.time)).toBeCloseTo(1, 1);
    flow.dispose();
  });
});

test.each(["f32", "f64"])("a 2:1 ellipse reaches its equilibrium in %s", async (precision) => {
  const grid = new Grid({ min: [-1.6, -1], max: [1.6, 1], spacing: 0.1 });
  const flow = new WillmoreFlow(device, grid, {
    level: ellipse,
    constraints: "initial",
    precision,
  });
  const start = await flow.measure();
  await simulate(flow, { end: 0.15 });
  const { area, volume, energy } = await flow.measure();
  expect(area / start.area).toBeCloseTo(1, 4);
  expect(volume / start.volume).toBeCloseTo(1, 4);
  // From a sine series for the equilibrium curve.
  expect((area * energy) / (2 * Math.PI ** 2)).toBeCloseTo(1.4993, 2);
});

const meridian = new Grid({ min: [0, -1.6], max: [1.6, 1.6], spacing: 0.1 });

test("a sphere shrinks to the radius 2 / C at the rate C (2 − C R) / R²", async () => {
  const options = { level: circle, axisymmetric: true, spontaneousCurvature: 2.5 };
  const flow = new WillmoreFlow(device, meridian, options);
  const radius = async () => Math.sqrt((await flow.measure()).area / (4 * Math.PI));
  expect((await flow.measure()).energy).toBeCloseTo(2 * Math.PI * 0.5 ** 2, 2);
  await simulate(flow, { end: 0.01 });
  expect(((await radius()) - 1) / flow.time).toBeCloseTo(-1.25, 1);
  await simulate(flow, { end: 0.6 });
  expect(await radius()).toBeCloseTo(0.8, 2);
});

test.each([1, 0.999])("a sphere keeps its volume at %f times its area", async (share) => {
  const constraints = { area: 4 * Math.PI * share, volume: (4 * Math.PI) / 3 };
  const flow = new WillmoreFlow(device, meridian, {
    level: circle,
    axisymmetric: true,
    constraints,
  });
  await simulate(flow, { end: 0.3 });
  const { volume, energy } = await flow.measure();
  expect(volume / constraints.volume).toBeCloseTo(1, 5);
  expect(energy / (8 * Math.PI)).toBeCloseTo(1, 3);
});

test("a rectangle is rounded off to its own perimeter and area, at t = 0", async () => {
  const level = (x, y) => Math.max(Math.abs(x) - 1, Math.abs(y) - 0.7);
  const flow = new WillmoreFlow(device, square, { level, constraints: { area: 6.8, volume: 2.8 } });
  expect((await flow.measure()).area).toBeLessThan(6.75);
  await flow.roundOffStart();
  const { area, volume } = await flow.measure();
  expect(area / 6.8).toBeCloseTo(1, 3);
  expect(volume / 2.8).toBeCloseTo(1, 3);
  expect([flow.time, flow.steps]).toEqual([0, 0]);
});

test("a restored flow goes on bit for bit", async () => {
  const options = { level: ellipse, constraints: "initial", maxTimeStep: 1e-3 };
  const [first, second] = [0, 1].map(() => new WillmoreFlow(device, square, options));
  await simulate(first, { end: 0.005 });
  second.restoreState(await first.saveState());
  for (const flow of [first, second]) await simulate(flow, { end: 0.01 });
  expect(await second.saveState()).toEqual(await first.saveState());
  expect(second.timeStep).toBe(1e-3);
  const other = new WillmoreFlow(device, meridian, { level: circle });
  const state = await other.saveState();
  expect(() => first.restoreState(state)).toThrow(/on this grid/);
});

test("a surface that leaves the box says so", async () => {
  const grid = new Grid({ min: [-1, -1], max: [1, 1], spacing: 0.1 });
  const flow = new WillmoreFlow(device, grid, { level: (x, y) => Math.hypot(x, y) - 1.2 });
  flow.levelSet.distance.write(new Float64Array(grid.size).fill(-1));
  flow.levelSet.redistance();
  await expect(flow.step()).rejects.toThrow(/vanished or left the box/);
});

test.each([
  [{ constraints: { area: 1 } }, /positive area and volume/],
  [{ maxTimeStep: 0 }, /maxTimeStep must be positive/],
  [{ spontaneousCurvature: Number.NaN }, /spontaneousCurvature must be/],
])("bad options are refused (%#)", (options, message) => {
  expect(() => new WillmoreFlow(device, square, { level: circle, ...options })).toThrow(message);
});
