import { test } from "vitest";
import { builtInKinds } from "../../apps/cli/src/kinds.ts";
import { afterCheckpoints, resultsOf } from "../e2e/stopping.ts";
import { runCase, workspaceFor } from "../e2e/workspace.ts";

const examples = builtInKinds.flatMap((kind) => kind.examples);
const exampleOf = (name) => examples.find((example) => example.name === name).text;
const coarse = ["air.domain.spacing=0.2", "soil.mesh.cells=[30, 4]"];
const set = (settings) => settings.flatMap((setting) => ["--set", setting]);

test.for([
  ["gas-well", ["mesh.cells=60"]],
  ["gas-pipeline", ["mesh.cells=10", "time.end=1e4"]],
  ["soil-atmosphere", [...coarse, "time.end=4"]],
  ["vapor-front", [coarse[0], "time.end=0.1"]],
])("a stopped %s resumes bit for bit", async ([name, settings], context) => {
  const { expect } = context;
  const workspace = workspaceFor(context, exampleOf(name));
  const run = [...runCase, ...set(settings), "--json", "--out"];
  const whole = await workspace.tenel([...run, "whole"]);
  expect(whole.code, whole.stderr).toBe(0);
  const count = Math.ceil(JSON.parse(whole.stdout).steps / 3);
  const poll = afterCheckpoints(workspace.path("parts"), count, "SIGINT");
  const part = await workspace.tenel([...run, "parts", "--checkpoint-every", "0"], { poll });
  expect(part.code, part.stderr).toBe(130);
  const rest = await workspace.tenel([...run, "parts", "--resume"]);
  expect(JSON.parse(rest.stdout).resumedFrom.steps).toBeGreaterThan(0);
  expect(resultsOf(workspace.path("parts"))).toEqual(resultsOf(workspace.path("whole")));
});

test.for([
  ["gas-well", "boundaries.well.massRate=6.5", /r = 0.08 m: the well cannot deliver 6.5 kg\/s/],
  ["gas-pipeline", "boundaries.outlet.massRate=280 + t / 100", /x = 100000 m: the pressure falls/],
  ["gas-pipeline", "boundaries.inlet.pressure=75e5 + 1e3 * t", /m: the state is not physical/],
  ["soil-atmosphere", "soil.boundaries.yMin.massFlux=100 * t", /\) m: the (soil|air)'s /],
])("a %s with %s stops, and says when, where and why", async ([name, setting, why], context) => {
  const { expect } = context;
  const workspace = workspaceFor(context, exampleOf(name));
  const { code, stderr } = await workspace.tenel([...runCase, ...set([setting])]);
  expect(code, stderr).toBe(1);
  expect(stderr).toMatch(/the flow stops at t = [0.]*[1-9]\S* s, at /);
  expect(stderr).toMatch(why);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(workspace.read("out/case/report.html")).toContain("Mass balance");
});
