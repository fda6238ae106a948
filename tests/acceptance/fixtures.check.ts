/** What users stored must open in every later release, so the fixtures are never made anew. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { test } from "vitest";
import { workspaceFor } from "../e2e/workspace.ts";

const fixtures = join(import.meta.dirname, "../fixtures/version-1");
const atProbe = (probe, field) => (summary) => [summary.probes[probe][0][field]].flat();
const extents = ({ height, width }) => [height - width];

/** Each with twice the time of its checkpoint, and figures that still move by then. */
const cases = [
  ["flow", 0.4, (summary) => summary.meanForces.ball],
  ["vapor-transport", 1, atProbe("wake", "humidity")],
  ["porous", 80, atProbe("below", "nonWettingSaturation")],
  ["gas-well", 2e6, ({ boundaries }) => [27e6 - boundaries.well.pressure]],
  ["gas-pipeline", 2000, ({ boundaries }) => [boundaries.inlet.massRate - 200]],
  ["soil-atmosphere", 1, ({ massBalance }) => [massBalance.air.vapor.mass]],
  ["spline", 0.02, extents],
  ["level-set", 0.02, extents],
  ["phase-field", 0.02, extents],
  ["drop", 0.4, atProbe("inside", "velocity")],
  ["suspension", 0.1, ({ vesicles }) => [vesicles.long.inclination, 1e5 * vesicles.long.center[0]]],
  ["osmosis", 2e-4, ({ swelling }) => [swelling - 1]],
];

test.for(cases)("a version-1 checkpoint goes on: %s", async ([name, end, figuresOf], context) => {
  const { expect } = context;
  const workspace = workspaceFor(context, readFileSync(join(fixtures, name, "case.yaml")));
  mkdirSync(workspace.path("old/checkpoints"), { recursive: true });
  const bytes = gunzipSync(readFileSync(join(fixtures, name, "latest.tenel.gz")));
  writeFileSync(workspace.path("old/checkpoints/latest.tenel"), bytes);
  const run = async (...flags) => {
    const args = ["run", "case.yaml", "--set", `time.end=${end}`, "--json", ...flags];
    const { code, stdout, stderr } = await workspace.tenel(args);
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  const resumed = await run("--out", "old", "--resume");
  expect(resumed.resumedFrom.time / end).toBeCloseTo(0.5, 1);
  const [ours, unbroken] = [resumed, await run("--out", "new")].map(figuresOf);
  const distance = Math.hypot(...ours.map((value, at) => value - unbroken[at]));
  // The checkpoint is from another CPU, and its run cut its last step to meet its end.
  expect(distance / Math.hypot(...unbroken)).toBeLessThan(0.002);
});
