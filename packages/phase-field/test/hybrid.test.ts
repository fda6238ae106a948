import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { describeBackends } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { afterAll, expect, test } from "vitest";
import { steerTarget } from "../src/hybrid/area-target.ts";
import { HybridModel } from "../src/hybrid/hybrid-model.ts";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

const grid = new Grid({ min: [0, 0, 0], max: [0.85, 0.7, 0.6], spacing: 0.05 });
const interfaceWidth = 0.07;
const profile = (distance) => Math.tanh(distance / (Math.SQRT2 * interfaceWidth));
const ellipsoid = (x, y, z) => profile(0.3 - Math.hypot(x / 1.6, y / 1.2, z));
const options = {
  initial: ellipsoid,
  interfaceWidth,
  timeStep: 1e-5,
  rigidity: 0.7,
  areaPenalty: 200,
  area: 2.2,
  mirrorImages: 8,
};
const make = (changes = {}, on = device) => new HybridModel(on, grid, { ...options, ...changes });
const phaseOf = (model) => model.field("phase").components[0].read();
const start = Array.from({ length: grid.size }, (_, site) => ellipsoid(...grid.position(site)));
const sum = (values) => values.reduce((total, value) => total + value, 0);

test("the chemical potential is the derivative of the discrete energy", async () => {
  const direction = start.map((_, i) => (43758.5453 * Math.sin(12.9898 * (i + 1))) % 1);
  const energyAt = async (by) =>
    (await make({ initial: start.map((value, i) => value + by * direction[i]) }).measure()).energy;
  const difference = ((await energyAt(1e-6)) - (await energyAt(-1e-6))) / 2e-6;
  const potential = await make().chemicalPotential();
  const derivative = 8 * grid.spacing ** 3 * sum(potential.map((mu, i) => mu * direction[i]));
  expect(Math.abs(derivative / difference - 1)).toBeLessThan(1e-6);
});

test("a short step follows −δE/δφ + γ F(φ)", async () => {
  const model = make({ timeStep: 1e-10 });
  const potential = await model.chemicalPotential();
  const wells = start.map((phase) => (phase ** 2 - 1) ** 2 / 4);
  const gamma = sum(potential) / sum(wells);
  await model.step();
  const rates = potential.map((mu, i) => gamma * wells[i] - mu);
  const errors = (await phaseOf(model)).map((phase, i) => (phase - start[i]) / 1e-10 - rates[i]);
  expect(Math.hypot(...errors) / Math.hypot(...rates)).toBeLessThan(1e-3);
});

test("measures a circle's length, area and energy", async () => {
  const quarter = new Grid({ min: [0, 0], max: [1.6, 1.6], spacing: 0.01 });
  const initial = (x, y) => profile(1 - Math.hypot(x, y));
  const circle = new HybridModel(device, quarter, { ...options, initial, mirrorImages: 4 });
  const { area, volume, bendingEnergy } = await circle.measure();
  expect(area).toBeCloseTo(2 * Math.PI, 2);
  expect(volume).toBeCloseTo(Math.PI + (Math.PI ** 3 * interfaceWidth ** 2) / 6, 3);
  expect(bendingEnergy / (0.7 * 2 * Math.PI)).toBeCloseTo(1, 1);
});

test("steers the target by the vertex of a parabola, and only while the area slows down", () => {
  // B = 4 − (n − 13)² / 100 at n = 10, 11 and 12.
  const target = { beta: 5, areaEarlier: 3.91, areaBefore: 3.96, vertex: 3.7 };
  const at = { wanted: 5, steps: 12, timeStep: 0.1 };
  expect(steerTarget(target, 3.99, at).beta).toBeCloseTo(5 + 1 / (1 + 3), 12);
  expect(steerTarget(target, 4.03, at).beta).toBe(5);
  expect(steerTarget(target, 3.99, { ...at, steps: 9 }).beta).toBe(5);
  expect(steerTarget({ ...target, vertex: Number.NaN }, 3.99, at).beta).toBe(5);
});

test("goes on from a saved state bit for bit", async () => {
  const [model, other] = [0, 1].map(() => make({ adaptive: true, area: undefined }));
  await simulate(model, { end: 15e-5 });
  other.restoreState(await model.saveState());
  const { areaTarget } = await model.measure();
  for (const each of [model, other]) await simulate(each, { end: 25e-5 });
  expect(await other.saveState()).toEqual(await model.saveState());
  expect((await model.measure()).areaTarget).not.toBe(areaTarget);
  const state = await model.saveState();
  expect(() => make({ timeStep: 2e-5 }).restoreState(state)).toThrow("timeStep of 0.00001");
});

test("refuses what it cannot compute", async () => {
  expect(() => make({ interfaceWidth: 0.04 })).toThrow(/too thin.*0\.0475 or more/);
  expect(() => make({ initial: () => -1 })).toThrow(/no membrane/);
  expect(() => make({ timeStep: 0 })).toThrow(/timeStep must be a positive/);
  expect(() => make({ areaPenalty: -1 })).toThrow(/areaPenalty must be/);
  expect(() => make({ mirrorImages: 3 })).toThrow(/1, 2, 4 or 8/);
  const stiff = make({ areaPenalty: 1e4, area: 3 });
  await expect(stiff.step()).rejects.toThrow(/step 1.*timeStep below.*lower areaPenalty/);
  expect([...(await phaseOf(stiff))]).toEqual(start);
});

describeBackends(
  "the hybrid scheme",
  (on) => {
    test("lowers the energy and keeps the volume", async () => {
      const model = make({}, on.device);
      const first = await model.measure();
      await simulate(model, { end: 2e-5 });
      const last = await model.measure();
      expect(last.energy).toBeLessThan(0.98 * first.energy);
      expect(last.volume / first.volume).toBeCloseTo(1, on.precision === "f64" ? 12 : 5);
    });
  },
  ["wasm", "webgpu"],
);
