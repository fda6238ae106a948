import { test } from "vitest";
import { freeFall } from "./cases.ts";
import { runCase, workspaceFor } from "./workspace.ts";

const times = (pvd) => [...pvd.matchAll(/timestep="(.*?)"/g)].map(([, time]) => Number(time));
const lastTime = (csv) => Number.parseFloat(csv.trimEnd().split("\n").at(-1));

test.concurrent("a run that blows up says where, and keeps what it wrote", async (context) => {
  const { expect } = context;
  // By 40 s the fluid would cross a site in each step, which no lattice can follow.
  const workspace = workspaceFor(context, freeFall.replace("every: 0.5", "every: 5"));
  const { code, stdout, stderr } = await workspace.tenel([...runCase, "--set", "time.end=1000"]);
  expect(code).toBe(1);
  const summary = JSON.parse(workspace.read("out/case/summary.json"));
  const { step, position, remedy } = summary.blowUp;
  expect(summary).toMatchObject({ status: "failed", steps: step });
  expect(summary.time).toBeLessThan(100);
  expect(remedy).toMatch(/referenceSpeed/);
  expect(stderr).toMatch(new RegExp(`blew up by step ${step} .* at \\([\\d., ]+\\) m; ${remedy}`));
  expect(position.map((x, axis) => x > 0 && x < [0.4, 0.3, 0.2][axis])).toEqual([true, true, true]);

  const kept = times(workspace.read("out/case/flow.pvd"));
  expect(kept.slice(0, 2)).toEqual([0, expect.closeTo(5, 6)]);
  expect(workspace.list("out/case/snapshots")).toHaveLength(kept.length);
  const lastSample = lastTime(workspace.read("out/case/histories/probe-middle.csv"));
  expect(lastSample).toBeGreaterThanOrEqual(kept.at(-1));
  expect(lastSample).toBeLessThan(summary.time);
  expect(stdout).toContain(workspace.path("out/case/report.html"));
  expect(workspace.read("out/case/report.html")).toMatch(/blew up.*<image /s);
});

test.concurrent.for(["SIGINT", "SIGTERM"])("%s keeps the last state", async (signal, context) => {
  const { expect } = context;
  const workspace = workspaceFor(context, freeFall);
  const endless = ["--set", "acceleration=null", "--set", "time.end=1e6", "--set", "output=null"];
  const watch = (stderr, child) => /Memory/.test(stderr) && !child.killed && child.kill(signal);
  const { code, stdout } = await workspace.tenel([...runCase, ...endless, "--json"], { watch });
  expect(code).toBe(130);
  expect(stdout).toBe(workspace.read("out/case/summary.json"));
  const { status, time, probes } = JSON.parse(stdout);
  expect([status, probes.middle.length]).toEqual(["interrupted", 1]);
  expect(times(workspace.read("out/case/flow.pvd"))).toEqual([time]);
  expect(lastTime(workspace.read("out/case/histories/probe-middle.csv"))).toBe(time);
  expect(workspace.read("out/case/report.html")).toContain("Interrupted at");
});
