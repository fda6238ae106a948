import { readCase } from "@tenel/cases";
import { createDevice } from "@tenel/device";
import { gasPipelineKind, gasWellKind } from "@tenel/porous-flow";
import { afterAll, expect, test } from "vitest";

const device = await createDevice({ backend: "js" });
afterAll(() => device.dispose());
const kinds = [gasWellKind, gasPipelineKind];
const [well, pipeline] = kinds.map(({ examples }) => examples[0].text);
const texts = { well, pipeline };

const plan = async (text, ...overrides) =>
  readCase(text, { name: "case.yaml", kinds, overrides }).plan({ device });

async function solve(text, ...overrides) {
  const run = await (await plan(text, ...overrides)).start();
  while (run.model.time < run.end) run.model.step();
  await run.sample();
  return { ...(await run.summary()), warnings: await run.warnings(), time: run.model.time };
}

test("the example of a well ends near the values of an independent program", async () => {
  const { boundaries, boundaryFlow, probes, warnings, time } = await solve(well, "mesh.cells=100");
  expect(time).toBeCloseTo(10 * 365.25 * 86_400, 3);
  expect(boundaries.well.pressure / 1.4846e7).toBeCloseTo(1, 2);
  expect(boundaries.well.temperature).toBeCloseTo(318.14, 0);
  expect(probes.observation[1].massRate).toBeCloseTo(4, 2);
  expect([boundaryFlow, warnings]).toEqual([{ well: 4, outer: 0 }, []]);
});

test("the linearized well is warned of", async () => {
  const { warnings } = await solve(well, "mesh.cells=50", "solver.scheme=linearized");
  expect(warnings).toEqual([expect.stringMatching(/mass balance is off .* conservative/)]);
});

test("steps end where a rate jumps, however long they are", async () => {
  const rate = "boundaries.well.massRate=4 * (1.5e8 < t <= 1.5e8 + 1e4) + (t > 3e8)";
  const { massBalance, time, warnings } = await solve(well, "mesh.cells=20", rate);
  expect(massBalance.outflow.well).toBeCloseTo(4e4 + time - 3e8, 2);
  expect(warnings).toEqual([]);
});

test("a rate that swings within a step is warned of", async () => {
  const rate = (period) => `boundaries.well.massRate=2 + 2 * cos(2 * pi * t / ${period})`;
  const coarse = ["mesh.cells=20", "time={ end: 1000 days, step: 10 days }", "output={}"];
  const warningsAt = async (period) => (await solve(well, ...coarse, rate(period))).warnings;
  expect(await warningsAt(86_400)).toEqual([
    expect.stringMatching(/for 1.73e\+8 kg.* 3.46e\+8 kg/),
  ]);
  expect(await warningsAt(3e7)).toEqual([]);
});

test("a pressure beyond the reach of z is warned of", async () => {
  const { warnings } = await solve(well, "mesh.cells=20", "initial.pressure=80 MPa");
  expect(warnings).toEqual([expect.stringMatching(/beyond 10 times the critical/)]);
});

test.each([
  ["well", ["time={ end: 1e8, step: 1 }"], /100,000,000 steps would take hours; use longer/],
  ["well", ["time.control.growth=1"], /would take hours/],
  ["pipeline", ["pipe.length=10 km", "probes=[]"], /would take minutes; .* half the mesh.cells/],
])("a long run of a %s with %s is announced", async (kind, settings, note) => {
  expect((await plan(texts[kind])).notes).toEqual([]);
  expect((await plan(texts[kind], ...settings)).notes).toEqual([expect.stringMatching(note)]);
});

test("a pipe that is opened to the air is warned of", async () => {
  const settings = ["boundaries.outlet={ pressure: 1e5 }", "time.end=100"];
  expect((await solve(pipeline, ...settings)).warnings.join()).toMatch(/speed of sound/);
});

test("an unstable step is reduced, with the reason", async () => {
  const { notes } = await plan(pipeline, "time.step=60", "solver.weight=0");
  expect(notes).toEqual([expect.stringMatching(/starts at .* 60 s would be unstable/)]);
});

test.each([
  ["well", "15.99 g/mol", "16", /:6: molarMass is 16 kg\/mol, .* write g\/mol/],
  ["well", "2000", "2.2", /:7: specificHeat is 2.2 .* kJ/],
  ["well", "1e-14", "10", /:17: permeability is 10 m², .* write mD/],
  ["well", "end: 10 years", "end: 1e8\n  step: 1e7", /:32: the first step, .* above maxStep/],
  ["well", "4 km", "1 cm", /:14: outerRadius is 0.01 m; put it beyond/],
  ["well", "cells: 400", "cells: 400, grading: 2", /:21: the narrowest of 400 rings/],
  ["well", "massRate: 4 ", "massRate: 4, pressure: 1e7", /:26: .* keep one/],
  ["well", "[1000]", "[5000]", /:35: probes\[0\].points\[3\] lies at 5000 m/],
  ["well", "27 MPa", "27e6 - 1e4 * x", /:23: initial.pressure comes to -\d+ at/],
  ["well", "temperature: 332", "temperature: 2", /:23: .* the state is not physical/],
  ["pipeline", "40 °C", "313 - t / 100", /:24: .*temperature comes to -\S+ at \(0\) m and t = /],
  ["pipeline", '"280', '"800', /:21: the pipe cannot carry a steady 800 kg\/s/],
  ["pipeline", "pressure: 75 bar", "massRate: 280", /:21: a steady start needs a pressure/],
  ["pipeline", "6 h", "1 s", /: a snapshot every 1 s makes more than/],
])("a %s with %s as %s is refused", async (kind, old, changed, message) => {
  await expect(plan(texts[kind].replace(old, changed))).rejects.toThrow(message);
});
