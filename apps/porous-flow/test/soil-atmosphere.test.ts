import { readCase } from "@tenel/cases";
import { createDevice } from "@tenel/device";
import { soilAtmosphereKind } from "@tenel/porous-flow";
import { boxMesh } from "@tenel/unstructured-mesh";
import { afterAll, expect, test } from "vitest";
import { couplingWarnings } from "../src/soil-atmosphere/budgets.ts";

const device = await createDevice({ backend: "js" });
afterAll(() => device.dispose());
const [leak, front] = soilAtmosphereKind.examples.map(({ text }) => text);

const axes = [
  [0, 0.95, 1.05, 3],
  [-0.8, -0.4, 0],
];
const readMesh = async (path) => {
  return { mesh: boxMesh(axes, { simplices: path === "triangles.msh" }), warnings: [] };
};
const plan = async (text, ...overrides) =>
  readCase(text, { name: "case.yaml", kinds: [soilAtmosphereKind], overrides }).plan({
    device,
    readMesh,
  });

test("probes, snapshots and pictures read each layer at its own places", async () => {
  const planned = await plan(
    leak,
    "soil.mesh=triangles.msh",
    "air.domain.spacing=0.1",
    "air.initial.temperature=300 + x + 10 * y",
    "soil.initial.temperature=280 + 2 * x + 5 * y",
  );
  const run = await planned.start();
  const { probes } = await run.summary();
  expect(probes.soil[0]).toMatchObject({ layer: "soil", temperature: expect.closeTo(280.5, 9) });
  expect(probes.downwind[1]).toMatchObject({ layer: "air", temperature: expect.closeTo(304, 9) });
  const [air, soil] = await run.snapshots();
  const [x, y] = soil.domain.cellGeometry.centroids;
  expect(soil.fields.temperature[0][0]).toBeCloseTo(280 + 2 * x + 5 * y, 9);
  expect(air.fields.temperature[0][0]).toBeCloseTo(300.55, 9);
  const [{ items }] = await run.report({});
  const { values, min, max } = items.find(({ title }) => title === "Temperature");
  expect([min, max]).toEqual([
    [0, -0.8],
    [expect.closeTo(3), expect.closeTo(0.6)],
  ]);
  expect([values[0], values.at(-1)]).toEqual([expect.closeTo(276, 1), expect.closeTo(308.45, 6)]);
  run.dispose();
});

test("without soil, the air gains the vapour that its inflow brings", async () => {
  const run = await (await plan(front, "air.domain.spacing=0.25")).start();
  while (run.model.time < 0.01) await run.model.step();
  const { massBalance } = await run.summary();
  const density = 101_325 / (8.314462618 * (0.95 / 0.02896 + 0.05 / 0.13139) * 295.15);
  expect(Object.keys(massBalance)).toEqual(["air"]);
  expect(massBalance.air.vapor.mass / (0.05 * density * run.model.time)).toBeCloseTo(1, 2);
  run.dispose();
});

const grains = "porosity: 0.4, density: 1500, specificHeat: 830, thermalConductivity: 0.2";
const small = ["soil.mesh=triangles.msh", "air.domain.spacing=0.3"];

test("the plan counts the steps that a permeable soil costs the air", async () => {
  const { facts, notes, start } = await plan(
    leak,
    ...small,
    "time={ end: 1, step: 2e-3 }",
    `soil.materials=[{ ${grains}, permeability: 1e-6 }]`,
  );
  const run = await start();
  await run.model.step();
  expect(facts.steps.value).toBe(500);
  expect((await run.model.saveState()).air.steps).toBe(facts.airStepsPerStep.value);
  expect(notes).toEqual([expect.stringMatching(/so permeable that the air takes \d+ times/)]);
  run.dispose();
});

test.each([
  ["time.step=7", /the run ends at 35 s/],
  ["time={ end: 2e5, step: 1 }", /takes hours/],
  ["time={ end: 2000, step: 2000 }", /a step takes minutes/],
  ["air.boundaries.xMin.temperature=22", /xMin.temperature is 22 K; if you mean °C/],
  ["soil.materials.0.where=y > 0", /materials\[0\] has no cell/],
])("%s earns a note", async (setting, note) => {
  const settings = ["air.domain.spacing=0.3", "output={}", setting];
  expect((await plan(leak, ...settings)).notes).toEqual([expect.stringMatching(note)]);
});

test.each([
  ["mixture", 1, 3e-6, 0],
  ["mixture", 1, 3e-3, 1],
  ["vapor", 1e-12, 3e-3, 1],
])("a lag of the %s is judged beside its own mass", (part, mass, share, count) => {
  const balance = (mass, moved) => ({ mass, outflow: { surface: moved, yMin: -2 * moved } });
  const layer = { mixture: balance(1, 0), vapor: balance(0, 0) };
  const lagging = { ...layer, [part]: balance(mass, share * mass) };
  expect(couplingWarnings({ air: lagging, soil: lagging })).toHaveLength(count);
});

test.each([
  ["mixture.vapor.molarMass=131", /write g\/mol/],
  ["mixture.gas.specificHeat=1.005", /specificHeat of the gas .* must exceed R\/M/],
  ["air.boundaries.yMin={ type: slip }", /yMin is the surface of the soil/],
  ["air.boundaries.xMin.vaporFraction=t", /vaporFraction comes to 1.05 at .* t = 1.05 s/],
  ["air.boundaries.xMax={ type: periodic }", /periodic/],
  ["air.domain.spacing=1e-6", /air of 3000000 × 600000 cells/],
  ["air.domain.min=[0, 0.1]", /the air begins at y = 0.1 m, and the soil ends at 0 m/],
  ["soil.mesh=squares.msh", /triangle/],
  ["soil.mesh.max=[0, 0]", /soil.mesh is empty/],
  ["soil.initial.temperature=290 + 400 * y", /soil.initial.temperature comes to -30 at/],
  ["soil.boundaries={ ymin: { pressure: 1e5 } }", /no boundary "ymin"; did you mean "yMin"/],
  ["soil.boundaries.yMin.pressure=1e5", /pressure.*massFlux/],
  ["probes=[{ name: a, points: [[1, -1]] }]", /lies at \(1, -1\) m; move it into the air or/],
])("%s is refused", async (setting, message) => {
  const refusal = { name: "CaseError", message: expect.stringMatching(message) };
  await expect(plan(leak, setting)).rejects.toMatchObject(refusal);
});
