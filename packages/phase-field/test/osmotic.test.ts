import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { afterAll, expect, test } from "vitest";
import { OsmoticModel } from "../src/index.ts";

const device = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => device.dispose());

const grid = new Grid({ min: [0, 0], max: [0.5, 0.4], spacing: 0.02 });
const sample = (of) => Array.from({ length: grid.size }, (_, site) => of(...grid.position(site)));
const start = sample((x, y) => Math.tanh((0.18 - Math.hypot(x / 1.4, y)) / (Math.SQRT2 * 0.04)));
const options = {
  initial: start,
  concentration: start.map((phase) => 0.5 - 0.3 * phase),
  inside: { stiffness: 300, equilibrium: 0.4, offset: 2 },
  outside: { stiffness: 500, equilibrium: 0.8 },
  interfaceWidth: 0.04,
  timeStep: 1e-5,
  rigidity: 0.1,
  areaPenalty: 1000,
  surfaceTension: 2,
  mobility: 0.7,
  barrier: 0.6,
  mirrorImages: 4,
};
const make = (changes = {}, on = device) => new OsmoticModel(on, grid, { ...options, ...changes });
const sum = (values) => values.reduce((total, value) => total + value, 0);

test("the chemical potential is the derivative of the discrete energy", async () => {
  const direction = start.map((_, i) => (43758.5453 * Math.sin(12.9898 * (i + 1))) % 1);
  const movedBy = async (by) => {
    const model = make({ initial: start.map((value, i) => value + by * direction[i]) });
    model.restoreState({ ...(await model.saveState()), areaTarget: 1.2 });
    return model;
  };
  const energyAt = async (by) => (await (await movedBy(by)).measure()).energy;
  const difference = ((await energyAt(1e-6)) - (await energyAt(-1e-6))) / 2e-6;
  const potential = await (await movedBy(0)).chemicalPotential();
  const derivative = 4 * grid.spacing ** 2 * sum(potential.map((mu, i) => mu * direction[i]));
  expect(Math.abs(derivative / difference - 1)).toBeLessThan(1e-6);
});

test("a short step loses energy at the rate ∫ M_φ μ² + M_ψ |∇ν|²", async () => {
  const model = make({ timeStep: 1e-10, tolerance: 1e-13 });
  const [before, mu] = [await model.measure(), await model.chemicalPotential()];
  const nu = start.map((phase, i) => {
    const [share, psi] = [(2 + 3 * phase - phase ** 3) / 4, options.concentration[i]];
    return share * 300 * (psi - 0.4) + (1 - share) * 500 * (psi - 0.8);
  });
  const across = (i, j) =>
    (1 - 0.6 * (((start[i] + start[j]) / 2) ** 2 - 1) ** 2) * ((nu[j] - nu[i]) / grid.spacing) ** 2;
  const [nx] = grid.shape;
  const losses = mu.map(
    (value, i) =>
      0.7 * value ** 2 +
      ((i + 1) % nx > 0 ? across(i, i + 1) : 0) +
      (i + nx < grid.size ? across(i, i + nx) : 0),
  );
  await model.step();
  const rate = (before.energy - (await model.measure()).energy) / 1e-10;
  expect(rate / (4 * grid.spacing ** 2 * sum(losses))).toBeCloseTo(1, 3);
});

test("a restored model goes on bit for bit, with all of its solute", async () => {
  const [first, second] = [make(), make()];
  await simulate(first, { end: 2e-5 });
  second.restoreState(await first.saveState());
  for (const model of [first, second]) await simulate(model, { end: 4e-5 });
  const state = await second.saveState();
  expect(state).toEqual(await first.saveState());
  expect(sum(state.concentration) / sum(options.concentration)).toBeCloseTo(1, 13);
});

test.each([
  [{ barrier: 1 }, /barrier must be/],
  [{ inside: { equilibrium: 0.4 } }, /inside\.stiffness must be a positive number/],
  [{ interfaceWidth: 0.02 }, /too thin/],
])("%j is refused", (changes, message) => {
  expect(() => make(changes)).toThrow(message);
});

test("f32 is refused, with the reason", async () => {
  const single = await createDevice({ backend: "js", precision: "f32" });
  expect(() => make({}, single)).toThrow(/needs f64, since .*stiff/);
});
