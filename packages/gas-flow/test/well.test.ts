import { createDevice } from "@tenel/device";
import { GasWell, RealGas } from "@tenel/gas-flow";
import { afterAll, expect, test } from "vitest";
import { idealGas, read, runTo, switched, well } from "./lines.ts";

const device = await createDevice({ backend: "js" });
afterAll(() => device.dispose());
const build = (changes) => new GasWell(device, { ...well, ...changes });
const isothermal = {
  fluid: new RealGas(idealGas),
  reservoir: { ...well.reservoir, volumetricHeatCapacity: 1e30 },
};
const RT = (8.314462618 / idealGas.molarMass) * 330;

test("between two pressures, the rate is Dupuit's", () => {
  const boundaries = { well: { pressure: 1e7 }, outer: { pressure: 2e7 } };
  const { outflowRate, imbalance, mass } = runTo(
    build({ ...isothermal, boundaries }),
    1e7,
  ).massBalance();
  const exact = (Math.PI * 1e-12 * 3e14) / (2e-5 * RT * Math.log(1000));
  expect(outflowRate.well / exact).toBeCloseTo(1, 7);
  expect(outflowRate.outer / exact).toBeCloseTo(-1, 7);
  expect(Math.abs(imbalance / mass)).toBeLessThan(1e-8);
});

test("a well that is shut recovers to the pressure of the gas that is left", async () => {
  const boundaries = { well: { massRate: switched(2, 1e6, 0) } };
  const model = runTo(build({ ...isothermal, boundaries, stops: [1e6] }), 1e8);
  const exact = 2e7 - (2e6 * RT) / (0.2 * Math.PI * 10 * (100 ** 2 - 0.1 ** 2));
  expect((await read(model, "pressure"))[0] / exact).toBeCloseTo(1, 7);
});

test("injected gas brings its temperature, as far as its heat reaches", async () => {
  const boundaries = { well: { massRate: -1, temperature: 300 } };
  const reservoir = { ...well.reservoir, porosity: 1e-4, outerRadius: 1e4 };
  const model = runTo(
    build({ ...isothermal, reservoir, boundaries, cells: 200, maxTimeStep: 1e4 }),
    1e6,
  );
  const temperature = await read(model, "temperature");
  const front = model.nodes[temperature.findIndex((T) => T > 315)];
  expect(temperature[0]).toBeCloseTo(300, 1);
  expect(front / Math.sqrt((2700 * model.time) / (2.7e6 * Math.PI * 10))).toBeCloseTo(1, 1);
});

test.each(["conservative", "linearized"])(
  "heat spreads from a warm ring in a %s well",
  async (scheme) => {
    // A Gaussian, far from both ends and narrow beside its radius.
    const temperature = (r) => 330 + 10 * Math.exp(-((r - 1000) ** 2) / 4);
    const reservoir = { ...well.reservoir, wellRadius: 980, outerRadius: 1020, porosity: 1e-4 };
    const initial = { ...well.initial, temperature };
    const steps = { timeStep: 2.7e6 / 40, timeStepGrowth: 1 };
    const model = runTo(
      build({ reservoir, initial, boundaries: {}, cells: 200, grading: 1, scheme, ...steps }),
      8.1e6,
    );
    const peak = 10 / Math.sqrt(1 + model.time / 2.7e6);
    expect((await read(model, "temperature"))[100] - 330).toBeCloseTo(peak, 1);
  },
);

test("the rock cools as a real gas expands in it", async () => {
  // This z makes 1 + (T/z) ∂z/∂T equal to 1.5.
  const fluid = new RealGas({ ...idealGas, compressibilityFactor: (_, T) => Math.sqrt(T / 400) });
  const model = runTo(build({ fluid, reservoir: { ...well.reservoir, permeability: 1e-10 } }), 1e6);
  const [p, T] = [await read(model, "pressure"), await read(model, "temperature")];
  expect((330 - T[30]) / (2e7 - p[30]) / ((0.2 * 1.5) / 2.7e6)).toBeCloseTo(1, 2);
});

test("no step changes a pressure by more than is allowed", async () => {
  const model = build({ timeStep: 1e4, maxPressureChange: 1e4 });
  model.step();
  const change = 2e7 - (await read(model, "pressure"))[0];
  expect(change).toBeGreaterThan(1e3);
  expect(change).toBeLessThan(1e4);
});

test.each(["conservative", "linearized"])("a %s well stops when its gas runs out", (scheme) => {
  const reservoir = { ...isothermal.reservoir, permeability: 1e-8 };
  const model = build({ ...isothermal, reservoir, scheme });
  const lifetime = model.massBalance().mass / 2;
  expect(() => runTo(model, 2 * lifetime)).toThrow(/at r = 0.1 m: the well cannot deliver 2 kg\/s/);
  expect(model.time / lifetime).toBeCloseTo(1, 2);
});

test("a z that is no longer positive stops the flow", () => {
  const compressibilityFactor = (p) => (p > 1.9e7 ? 1 : -1);
  const model = build({ fluid: new RealGas({ ...idealGas, compressibilityFactor }) });
  expect(() => runTo(model, 1e7)).toThrow(/t = \S+ s, at r = 0.1 m: the state is not physical/);
});

test.each([
  [{ cells: 1 }, /cells must be/],
  [{ grading: 3 }, /narrowest of 30 rings/],
  [{ boundaries: { inlet: {} } }, /takes no "inlet"/],
  [{ boundaries: { well: { pressure: 1e7, massRate: 1 } } }, /keep one/],
  [{ boundaries: { well: { pressure: -1 } } }, /well.pressure comes to -1/],
  [{ reservoir: { ...well.reservoir, outerRadius: 0.1 } }, /must exceed wellRadius/],
  [{ reservoir: { ...well.reservoir, volumetricHeatCapacity: 900 } }, /raise volumetricHeatCap/],
])("%j is refused", (changes, message) => {
  expect(() => build(changes)).toThrow(message);
});
