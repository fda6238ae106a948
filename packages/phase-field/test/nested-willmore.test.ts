import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { afterAll, expect, test } from "vitest";
import { NestedWillmoreFlow } from "../src/index.ts";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

const grid = new Grid({ min: [0, 0], max: [0.75, 0.75], spacing: 1 / 32 });
const interfaceWidth = 0.07;
const profile = (distance) => Math.tanh(distance / (Math.SQRT2 * interfaceWidth));
const square = (x, y) => profile(0.35 - Math.max(x, y));
const options = { initial: square, interfaceWidth, timeStep: 5e-4, boundaries: "neumann" };
const make = (changes = {}, on = device) =>
  new NestedWillmoreFlow(on, grid, { ...options, ...changes });

test("a step meets the inner equation, and no nearby pair has a lower outer energy", async () => {
  const flow = make();
  const { phase: before } = await flow.saveState();
  await flow.step();
  const { phase, inner } = await flow.saveState();
  const [n, h] = [grid.shape[0], grid.spacing];
  const clamp = (index) => Math.max(0, Math.min(n - 1, index));
  const outerOf = (v) =>
    v.map((value, site) => {
      const at = (di, dj) => v[clamp((site % n) + di) + n * clamp(Math.floor(site / n) + dj)];
      const laplacian = (at(1, 0) + at(-1, 0) + at(0, 1) + at(0, -1) - 4 * value) / h ** 2;
      return value + h ** 2 * ((value ** 3 - value) / interfaceWidth ** 2 - laplacian);
    });
  const energyOf = (v) =>
    outerOf(v).reduce(
      (sum, u, i) => sum + (u - before[i]) ** 2 + 5e-4 * ((u - v[i]) / h ** 2) ** 2,
      0,
    );
  expect(Math.max(...outerOf(inner).map((u, i) => Math.abs(u - phase[i])))).toBeLessThan(1e-12);
  for (const by of [1e-4, -1e-4]) {
    const shifted = inner.map((value) => value + by * (1 - value ** 2));
    expect(energyOf(shifted)).toBeGreaterThan(energyOf(inner));
  }
});

test("a sphere has the energy 8π, and keeps it", async () => {
  const octant = new Grid({ min: [0, 0, 0], max: [0.625, 0.625, 0.625], spacing: 1 / 32 });
  const initial = (x, y, z) => profile(0.35 - Math.hypot(x, y, z));
  const flow = new NestedWillmoreFlow(device, octant, { ...options, initial, timeStep: 1e-4 });
  await flow.step();
  expect((await flow.measure()).energy / Math.PI).toBeCloseTo(1, 1);
});

test("a restored flow goes on bit for bit", async () => {
  const [first, second] = [make(), make()];
  await first.step();
  second.restoreState(await first.saveState());
  for (const flow of [first, second]) await simulate(flow, { end: 1e-3 });
  expect(await second.saveState()).toEqual(await first.saveState());
});

test("the state of another time step is refused", async () => {
  const state = await make().saveState();
  expect(() => make({ timeStep: 1e-4 }).restoreState(state)).toThrow("timeStep of 0.0005");
});

test.each([
  [{ innerTimeStep: 0.005 }, /several solutions.*0\.00490/],
  [{ interfaceWidth: 0.04 }, /too thin/],
  [{ initial: undefined }, /give initial/],
  [{ initial: () => 1 }, /no membrane/],
])("%j is refused", (changes, message) => {
  expect(() => make(changes)).toThrow(message);
});

test("f32 is refused, with the reason", async () => {
  const single = await createDevice({ backend: "js", precision: "f32" });
  expect(() => make({}, single)).toThrow(/needs f64, since .*fourth differences/);
});
