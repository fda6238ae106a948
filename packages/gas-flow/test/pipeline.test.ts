import { createDevice } from "@tenel/device";
import { GasPipeline, RealGas } from "@tenel/gas-flow";
import { afterAll, expect, test } from "vitest";
import { idealGas, pipeline, read, runTo, switched } from "./lines.ts";

const device = await createDevice({ backend: "js" });
afterAll(() => device.dispose());
const build = (changes) => new GasPipeline(device, { ...pipeline, ...changes });
const { inlet, outlet } = pipeline.boundaries;
const atRest = { pressure: 7.5e6, temperature: 281 };
const insulated = { ...pipeline.pipe, heatTransferCoefficient: 0 };

test("from rest, a real gas reaches the steady flow that shooting finds", async () => {
  const [steady, settled] = [build({}), runTo(build({ initial: atRest }), 2e5)];
  for (const name of ["pressure", "temperature", "massRate"]) {
    const [a, b] = [await read(steady, name), await read(settled, name)];
    expect(a.at(-1) / b.at(-1), name).toBeCloseTo(1, 3);
  }
});

test("in an insulated pipe, the gas cools by Joule and Thomson", async () => {
  const model = runTo(build({ pipe: insulated }), 5e4);
  const [p, T] = [await read(model, "pressure"), await read(model, "temperature")];
  const exact = pipeline.fluid.properties(p[8], T[8]).jouleThomsonCoefficient;
  expect((T[16] - T[0]) / (p[16] - p[0]) / exact).toBeCloseTo(1, 1.5);
});

test("gas that is drawn from a closed, insulated pipe expands adiabatically", async () => {
  const boundaries = { outlet: { massRate: 50 } };
  const fluid = new RealGas(idealGas);
  const model = runTo(build({ fluid, pipe: insulated, initial: atRest, boundaries }), 2e4);
  const left = 1 - (50 * model.time) / model.massBalance().initialMass;
  const gamma = 2700 / (2700 - fluid.gasConstant);
  expect((await read(model, "temperature"))[8] / 281).toBeCloseTo(left ** (gamma - 1), 3);
});

test("a flow in reverse is the mirror image", async () => {
  const rising = (sign) => ({ massRate: switched(200 * sign, 100, 300 * sign) });
  const forth = runTo(build({ boundaries: { inlet, outlet: rising(1) } }), 3000);
  const back = runTo(build({ boundaries: { inlet: rising(-1), outlet: inlet } }), 3000);
  const [a, b] = [await read(forth, "temperature"), await read(back, "temperature")];
  expect([...b].reverse()).toEqual([...a].map((T) => expect.closeTo(T, 6)));
});

test("any pair of boundary values gives the same steady start", async () => {
  const held = { pressure: (await read(build({}), "pressure")).at(-1) };
  for (const first of [inlet, { ...outlet, temperature: 313 }]) {
    const model = build({ boundaries: { inlet: first, outlet: held } });
    expect((await read(model, "pressure"))[0] / 7.5e6).toBeCloseTo(1, 8);
    expect((await read(model, "massRate"))[8]).toBeCloseTo(300, 1);
  }
});

test.each([
  ["a valve closes", { boundaries: { inlet, outlet: { massRate: switched(300, 100, 0) } } }],
  ["a pipe is filled", { initial: { ...atRest, pressure: 5e6 }, boundaries: { inlet } }],
  ["the step is far too long", { initial: atRest, weight: 0.5, timeStep: 1e4 }],
])("mass is kept within 2 %% of its change when %s", (_, changes) => {
  const { mass, initialMass, imbalance } = runTo(build(changes), 1e4).massBalance();
  expect(Math.abs(mass / initialMass - 1)).toBeGreaterThan(0.1);
  expect(Math.abs(imbalance / (mass - initialMass))).toBeLessThan(0.02);
});

test("a demand beyond the pipe's capacity stops it, or is refused as a steady start", () => {
  const boundaries = { inlet, outlet: { massRate: 700 } };
  const model = build({ boundaries, initial: atRest });
  expect(() => runTo(model, 1e5)).toThrow(/at x = 100000 m: the pressure falls to zero/);
  expect(() => build({ boundaries })).toThrow(/cannot carry a steady 700 kg\/s/);
});

test("a boundary value that leaves its range stops the flow", () => {
  const boundaries = { inlet: { ...inlet, temperature: switched(313, 500, -1) }, outlet };
  expect(() => runTo(build({ boundaries }), 1e3)).toThrow(/inlet.temperature comes to -1/);
});
