import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { afterAll, describe, expect, it } from "vitest";
import { BendingModel } from "../src/index.ts";

const device = await createDevice({ backend: "wasm", precision: "f64", threads: 1 });
afterAll(() => device.dispose());

const square = new Grid({ min: [-2, -2], max: [2, 2], spacing: 4 / 24 });
const cube = new Grid({ min: [0, 0, 0], max: [2, 2, 2], spacing: 0.2 });
const options = {
  interfaceWidth: 0.22,
  initial: (x, y, z) => Math.tanh((1 - Math.hypot(x / 1.2, y / 0.8, z)) / 0.31),
  volumePenalty: 30,
  areaPenalty: 20,
  timeStep: 1e-3,
};
const phaseOf = (model) => model.field("phase").components[0].read();

async function after(steps, changes = {}, grid = square) {
  const model = new BendingModel(device, grid, { ...options, ...changes });
  while (model.steps < steps) await model.step();
  return model;
}

function seededNoise(length) {
  let seed = 7;
  return Float64Array.from({ length }, () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647 - 0.3;
  });
}

describe("the chemical potential", () => {
  it.each([
    ["2D", square, {}],
    ["2D with a spontaneous curvature", square, { spontaneousCurvature: 1.5 }],
    ["3D between mirrors", cube, { boundaries: "neumann" }],
  ])("is a central difference of the discrete energy in %s", async (_, grid, changes) => {
    const model = await after(0, changes, grid);
    const state = await model.saveState();
    // Away from the first field, so that both penalties act.
    const base = state.phase.map((value) => 0.9 * value + 0.05);
    const direction = seededNoise(grid.size);
    const energyAt = async (length) => {
      const phase = base.map((value, site) => value + length * direction[site]);
      model.restoreState({ ...state, phase });
      return (await model.measure()).energy;
    };
    const slope = ((await energyAt(1e-5)) - (await energyAt(-1e-5))) / 2e-5;
    await energyAt(0);
    const potential = await model.chemicalPotential();
    const product = potential.reduce((sum, value, site) => sum + value * direction[site], 0);
    expect(Math.abs((product * grid.spacing ** grid.dimension) / slope - 1)).toBeLessThan(1e-6);
  });

  it.each(["LS1", "LS2"])("is what a short step of %s descends", async (scheme) => {
    const timeStep = 1e-9;
    const model = await after(1, { scheme, timeStep, spontaneousCurvature: 1 });
    const [before, potential] = [await phaseOf(model), await model.chemicalPotential()];
    await model.step();
    const rates = (await phaseOf(model)).map((value, site) => (value - before[site]) / timeStep);
    const misses = rates.map((rate, site) => rate + potential[site]);
    expect(Math.hypot(...misses) / Math.hypot(...potential)).toBeLessThan(1e-3);
  });
});

describe.each([
  ["LS1", 1],
  ["LS2", 2],
])("%s", (scheme, order) => {
  it("lowers its modified energy at a very long step", async () => {
    const model = await after(1, { scheme, timeStep: 1 });
    for (let last = (await model.measure()).modifiedEnergy; model.steps < 6; ) {
      await model.step();
      const { modifiedEnergy } = await model.measure();
      expect(modifiedEnergy).toBeLessThan(last);
      last = modifiedEnergy;
    }
  });

  it(`converges at order ${order}`, async () => {
    const initial = await phaseOf(await after(4, { timeStep: 5e-3 }));
    const fields = [];
    for (const steps of [8, 16, 32]) {
      fields.push(await phaseOf(await after(steps, { scheme, initial, timeStep: 0.01 / steps })));
    }
    const gap = (k) => Math.hypot(...fields[k].map((value, site) => value - fields[k + 1][site]));
    expect(Math.abs(Math.log2(gap(0) / gap(1)) - order)).toBeLessThan(0.2);
  });
});

it("goes on exactly from a saved state, and refuses that of another grid", async () => {
  const [first, second] = [await after(3), await after(0)];
  second.restoreState(await first.saveState());
  for (const model of [first, second]) await model.step();
  expect(await second.saveState()).toEqual(await first.saveState());
  const foreign = await (await after(0, {}, cube)).saveState();
  expect(() => second.restoreState(foreign)).toThrow(/no "phase" that fits/);
  const slower = await after(0, { timeStep: first.timeStep / 2 });
  const state = await first.saveState();
  expect(() => slower.restoreState(state)).toThrow(`timeStep of ${first.timeStep}`);
});

it.each([
  [{ interfaceWidth: 0.1 }, /too thin.*interfaceWidth of 0.167 or more.*spacing of 0.1 or less/],
  [{ interfaceWidth: -1 }, /positive length/],
  [{ timeStep: 0 }, /timeStep must be/],
  [{ scheme: "LS3" }, /use one of LS1, LS2/],
  [{ areaPenalty: -1 }, /areaPenalty must be/],
  [{ initial: [1, 2] }, /each of the 576 sites/],
  [{ initial: Math.sqrt }, /initial is NaN at/],
])("refuses %o", (changes, message) => {
  expect(() => new BendingModel(device, square, { ...options, ...changes })).toThrow(message);
});
