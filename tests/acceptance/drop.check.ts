import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch, tenel } from "../../apps/cli/test/program.ts";

const bubble = `${import.meta.dirname}/../fixtures/version-1/drop/case.yaml`;
const run = (file, folder, settings, ...flags) =>
  tenel([
    ...["run", file, "--out", folder.path("out"), "--backend", "wasm", "--threads", "1", ...flags],
    ...settings.flatMap((setting) => ["--set", setting]),
  ]);
const summaryIn = (folder) => JSON.parse(folder.read("out/summary.json"));

test("half a bubble rises as Hysing's does, and resumes bit for bit with its frames", async () => {
  const [whole, parts] = [scratch(), scratch()];
  const { code, stderr } = await run(bubble, whole, ["time.end=1"]);
  expect(code, stderr).toBe(0);
  const summary = summaryIn(whole);
  expect(summary.volume / (Math.PI / 16)).toBeCloseTo(1, 2);
  // The lid is lower than the benchmark's, and the grid coarse.
  expect(summary.maxDropSpeed.value / 0.2417).toBeCloseTo(1, 0.7);
  expect(whole.read("out/histories/drop.csv")).toMatch(/centerY.*velocityY.*sphericity/);

  await run(bubble, parts, ["time.end=0.55"]);
  await run(bubble, parts, ["time.end=1"], "--resume");
  const { center, velocity, probes } = summary;
  expect(summaryIn(parts)).toMatchObject({ resumedFrom: { steps: 55 }, center, velocity, probes });
  expect(parts.read("out/report.html")).toMatch(/t = 0 s.*t = 0\.2 s.*t = 0\.8 s.*t = 1 s/s);
});

test("an eighth of a sphere from a formula has Laplace's pressure, and a surface", async () => {
  const folder = scratch();
  const text = `kind: drop
inside: { density: 1000, dynamicViscosity: 1e-3 }
outside: { density: 1.2, dynamicViscosity: 1.8e-5 }
interface: { surfaceTension: 0.072 }
drops: [{ level: "x^2 + y^2 + z^2 - 1e-6" }]
domain: { min: [0, 0, 0], max: [2 mm, 2 mm, 2 mm], spacing: 0.125 mm }
boundaries: { xMin: { type: slip }, yMin: { type: slip }, zMin: { type: slip } }
time: { end: 1e-4, step: 1 }
probes: [{ name: across, points: [[0, 0, 0], [1.9 mm, 1.9 mm, 1.9 mm]] }]
`;
  writeFileSync(folder.path("case.yaml"), text);
  const { code, stderr } = await run(folder.path("case.yaml"), folder, []);
  expect(code, stderr).toBe(0);
  const { probes, notes, volume } = summaryIn(folder);
  expect((probes.across[0].pressure - probes.across[1].pressure) / 144).toBeCloseTo(1, 1.7);
  expect(volume / ((4 / 3) * Math.PI * 1e-9)).toBeCloseTo(1, 2);
  expect(notes.join()).toMatch(/time.step is reduced to .* since surface tension/);
  expect(folder.read("out/interface.obj")).toMatch(/^f /m);
});

test("a bubble that reaches the lid ends the run with the remedy, and keeps its report", async () => {
  const folder = scratch();
  const { code, stderr } = await run(bubble, folder, ["time.end=9", "domain.max=[0.5, 0.875]"]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/within three cells of the side yMax.*larger box/);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(folder.read("out/report.html")).toContain("Speed and outlines");
});

test("a bubble that reaches an outflow finishes the run there, also when resumed", async () => {
  const folder = scratch();
  const settings = ["time.end=9", "domain.max=[0.5, 0.9375]", "boundaries.yMax={ type: outflow }"];
  const { code, stderr } = await run(bubble, folder, settings);
  expect(code, stderr).toBe(0);
  const { time, warnings } = summaryIn(folder);
  expect(time).toBeLessThan(1);
  expect(warnings[0]).toMatch(/ended at t = .* the outflow at yMax/);
  expect((await run(bubble, folder, settings, "--resume")).code).toBe(0);
  expect(summaryIn(folder).time).toBe(time);
});

test("a step that only the later flow makes too long is reduced with the reason", async () => {
  const { stderr } = await run(bubble, scratch(), ["time.end=1", "time.step=0.05", "interface={}"]);
  expect(stderr).not.toMatch(/Note: time.step/);
  expect(stderr).toMatch(/later in the run, time.step is reduced to .* half a spacing/);
});

test("gravity along a periodic axis, with nothing to hold the fluids, gets a note", async () => {
  const settings = ["yMin", "yMax"].map((side) => `boundaries.${side}={ type: periodic }`);
  expect((await run(bubble, scratch(), settings, "--dry-run", "--json")).stdout).toMatch(
    /fall freely/,
  );
});

const sphere = "sphere: { center: [0.5, 0.5], radius: 0.25 }";

test.each([
  [sphere, "rotate: 3", /:6:.*no shape/],
  [sphere, 'level: "x + t"', /:6:.*formula in x, y and z/],
  [sphere, 'level: "x + 1"', /:6:.*one sign at all sites/],
  [sphere, 'level: "sqrt(y - 1) - 0.1"', /:6:.*NaN at/],
  ["[0.5, 0.5]", "[0.5, 0.5, 0.5]", /:6:.*makes the case 2D/],
  ["[0.5, 0.5]", "[5, 5]", /:6:.*outside the domain/],
  ["[0.5, 0.5]", "[0.5, 0.1]", /yMin cuts the drop/],
  ["[0.5, 0.5]", "[0.5, 0.28]", /within three cells of the side yMin/],
  ["radius: 0.25", "radius: 0.05", /:6:.*only 3.2 spacings thick/],
  [
    "boundaries:",
    "boundaries:\n  yMin: { type: inflow, velocity: [0, 2] }\n  yMax: { type: inflow, velocity: [0, 1] }",
    /:8:.*sides let in a net/,
  ],
  ["surfaceTension: 24.5", "fixedArea: true", /:4:.*give interface.rigidity/],
  ["surfaceTension: 24.5", "rigidity: 1, fixedArea: true", /round drop cannot deform/],
  [
    "time:",
    "bodies: [{ name: a, sphere: { center: [0.3, 0.5], radius: 0.1 } }]\ntime:",
    /overlaps a body/,
  ],
])("%s as %s is refused", async (old, replacement, message) => {
  const folder = scratch();
  writeFileSync(folder.path("case.yaml"), readFileSync(bubble, "utf8").replace(old, replacement));
  const { code, stderr } = await run(folder.path("case.yaml"), folder, []);
  expect(stderr).toMatch(message);
  expect(code).toBe(2);
});
