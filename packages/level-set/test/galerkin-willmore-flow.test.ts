import { createDevice } from "@tenel/device";
import { GalerkinWillmoreFlow } from "@tenel/level-set";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { afterAll, expect, test } from "vitest";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

const line = new Grid({ min: [0], max: [Math.PI], spacing: Math.PI / 7 });
const ripple = { level: (x) => 1e-3 * Math.cos(2 * x), regularization: 1, timeStep: 0.005 };

test.each(["neumann", "periodic"])("a ripple decays as exp(−k⁴ t), %s", async (boundaries) => {
  const flow = new GalerkinWillmoreFlow(device, line, { ...ripple, boundaries });
  const start = await flow.measure();
  await simulate(flow, { end: 0.05 });
  const centres = await flow.field("level").components[0].read();
  const { energy, dissipated } = await flow.measure();
  expect(centres[3] / -1e-3).toBeCloseTo(Math.exp(-0.8), 2);
  expect((await flow.readLevel())(Math.PI / 2)).toBeCloseTo(centres[3], 12);
  expect(energy / (4e-6 * Math.PI * Math.exp(-1.6))).toBeCloseTo(1, 1);
  expect(dissipated).toBeLessThan(start.energy - energy);
  expect(dissipated).toBeGreaterThan(3 * energy);
});

test("only the cells near the zero level are quadratic", async () => {
  const grid = new Grid({ min: [0, 0], max: [10, 2], spacing: 1 });
  const options = { level: (x) => x - 4.2, timeStep: 1, degree: "adaptive" };
  const flow = new GalerkinWillmoreFlow(device, grid, options);
  // The band from 2.7 to 5.7 meets four columns.
  expect((await flow.measure()).unknowns).toBe(2 * (4 * 6 + 6 * 3));
  expect((await flow.readLevel())(7.3, 0.6)).toBeCloseTo(3.1, 12);
});

test("a run goes on from a saved state", async () => {
  const options = { ...ripple, level: Math.cos, degree: "adaptive" };
  const [first, second] = [0, 1].map(() => new GalerkinWillmoreFlow(device, line, options));
  await first.step();
  const state = await first.saveState();
  second.restoreState(state);
  for (const flow of [first, second]) await flow.step();
  expect(second.time).toBe(0.01);
  expect((await second.readLevel())(0.3)).toBeCloseTo((await first.readLevel())(0.3), 7);
  const linear = new GalerkinWillmoreFlow(device, line, { ...ripple, degree: 1 });
  expect(() => linear.restoreState(state)).toThrow(/not that of a flow/);
});

test("a step that cannot be solved is an error", async () => {
  const flow = new GalerkinWillmoreFlow(device, line, { ...ripple, source: (x) => Math.sqrt(-x) });
  await expect(flow.step()).rejects.toThrow(/beyond t = 0.*a finite source/);
});

test.each([
  [{ timeStep: -1 }, /timeStep must be/],
  [{ regularization: 0 }, /regularization must be/],
  [{ source: 3 }, /source must be/],
  [{ degree: 3 }, /degree is 3/],
  [{ boundaries: "fixed" }, /use one of neumann, periodic/],
  [{ level: (x) => Math.log(x - 1) }, /level is NaN at/],
])("%j is refused", (options, message) => {
  expect(() => new GalerkinWillmoreFlow(device, line, { ...ripple, ...options })).toThrow(message);
});

test("f32 and 3D are refused", async () => {
  const single = await createDevice({ backend: "js", precision: "f32" });
  expect(() => new GalerkinWillmoreFlow(single, line, ripple)).toThrow(
    /needs f64, since .*rounding/,
  );
  single.dispose();
  const cube = new Grid({ min: [0, 0, 0], max: [1, 1, 1], spacing: 0.5 });
  expect(() => new GalerkinWillmoreFlow(device, cube, ripple)).toThrow(/1D or 2D/);
});
