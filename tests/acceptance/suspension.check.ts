import { sphere } from "@tenel/geometry";
import { periodic, slip } from "@tenel/navier-stokes";
import { Grid } from "@tenel/ndarray";
import { describeBackends } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { Suspension } from "@tenel/vesicle";
import { expect, test } from "vitest";
import { scratch, tenel } from "../../apps/cli/test/program.ts";

const file = `${import.meta.dirname}/../fixtures/version-1/suspension/case.yaml`;
const device = ["--backend", "wasm", "--threads", "1"];
const run = (folder, settings, ...flags) =>
  tenel([
    ...["run", file, "--out", folder.path(), ...device, ...flags],
    ...settings.flatMap((setting) => ["--set", setting]),
  ]);
const labelsOf = (folder) => folder.read("report.html").match(/>t = [^<]* s</g);

test("vesicles go with the stream, and resume bit for bit with their frames", async () => {
  const [whole, parts] = [scratch(), scratch()];
  const { code, stderr } = await run(whole, ["time.end=0.1"]);
  expect(code, stderr).toBe(0);
  const { vesicles, probes, energy } = whole.summary();
  // The stream is 50 µm/s, and up to half as fast again away from the wall.
  expect((vesicles.round.center[0] - 9e-6) / 5e-6).toBeCloseTo(1.25, 0.3);
  expect(probes.inlet[0].velocity[0] / 50e-6).toBeCloseTo(1, 1);
  expect(labelsOf(whole)).toHaveLength(12);
  expect(whole.read("histories/vesicle-long.csv")).toMatch(/^time,centerX,centerY,inclination/);
  expect(whole.read("snapshots/suspension-0000.vti")).toContain('"phase-round"');

  await run(parts, []);
  const early = labelsOf(parts);
  await run(parts, ["time.end=0.1"], "--resume");
  expect(parts.summary()).toMatchObject({ resumedFrom: {}, vesicles, probes, energy });
  expect(labelsOf(parts).slice(0, 3)).toEqual([early[0], early[2], early[4]]);
});

test("a run ends where a vesicle reaches the outflow, and warns of a slack membrane", async () => {
  const folder = scratch();
  const { code, stderr } = await run(folder, ["time.end=1000", "membrane.areaModulus=0"]);
  expect(code, stderr).toBe(0);
  const { time, warnings } = folder.summary();
  expect(time).toBeLessThan(0.5);
  expect(labelsOf(folder).length).toBeGreaterThan(3);
  expect(warnings.join()).toMatch(/raise membrane.areaModulus.*"long" reached the outflow at xMax/);
});

test("an acceleration that carries a vesicle to the outflow ends the run in time too", async () => {
  const folder = scratch();
  await run(folder, [
    "time.end=1000",
    "acceleration=[0.5, 0]",
    "boundaries.xMin={ type: outflow }",
  ]);
  const { time, warnings } = folder.summary();
  expect(time).toBeLessThan(1);
  expect(warnings.join()).toMatch(/"long" reached the outflow/);
});

test("membranes that adhere too strongly for the grid are warned of, with that remedy", async () => {
  const folder = scratch();
  await run(folder, ["membrane.adhesion=1e-7"]);
  const { warnings, vesicles } = folder.summary();
  expect(warnings.join()).toMatch(/changed its volume .* a lower membrane.adhesion/);
  expect(Math.abs(vesicles.round.volumeChange)).toBeGreaterThan(0.05);
});

test("bodies that close the channel are refused", async () => {
  const settings = ["bodies[0].box={ min: [40e-6, 0], max: [44e-6, 24e-6] }"];
  const { code, stderr } = await run(scratch(), settings);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/no way from the inflow/)]);
});

describeBackends("a disc between slip walls", (on) => {
  test("goes with a uniform flow", async () => {
    const grid = new Grid({ min: [0, 0], max: [24, 20], spacing: 1 });
    const model = new Suspension(on.device, grid, {
      density: 1,
      dynamicViscosity: 1,
      membrane: { rigidity: 1, areaModulus: 1 },
      vesicles: { disc: sphere([22, 10], 6) },
      boundaries: { xMin: periodic(), xMax: periodic(), yMin: slip(), yMax: slip() },
      initialVelocity: [0.4, 0],
    });
    const { time } = await simulate(model, { end: 10 });
    const { vesicles, consistency } = await model.measure();
    expect(vesicles.disc.center[0]).toBeCloseTo(0.4 * time - 2, 0.5);
    expect(consistency).toBeCloseTo(1, 5);
    model.dispose();
  });
});
