import { describeUnless, missingCommand } from "@tenel/tests/support";
import { test } from "vitest";
import { freeFall } from "./cases.ts";
import { program, runCase, workspaceFor } from "./workspace.ts";

test.concurrent("an example can be listed, written out, changed and planned", async (context) => {
  const { expect } = context;
  const workspace = workspaceFor(context, "");
  const listed = JSON.parse((await workspace.tenel(["examples", "--json"])).stdout);
  expect(listed.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["wind-tunnel", "wind-tunnel-15cm", "wind-tunnel-105cm"]),
  );
  expect((await workspace.tenel(["init", "wind-tunnel"])).code).toBe(0);
  expect(workspace.read("wind-tunnel.yaml")).toMatch(/^# /);
  const flags = ["--dry-run", "--json", "--set", "time.step=1e-3", "--set", "time.end=2"];
  const { stdout } = await workspace.tenel(["run", "wind-tunnel.yaml", ...flags]);
  const { status, plan } = JSON.parse(stdout);
  expect([status, plan.steps, plan.spacing]).toEqual(["planned", 2000, 0.01575]);
  expect(workspace.list()).toEqual(["case.yaml", "wind-tunnel.yaml"]);
});

test.concurrent("without a compiler, devices and a run say why native is out", async (context) => {
  const { expect } = context;
  const workspace = workspaceFor(context, freeFall);
  const env = { CC: workspace.path("absent-compiler") };
  const devices = JSON.parse((await workspace.tenel(["devices", "--json"], { env })).stdout);
  const status = (name) => devices.find(({ backend }) => backend === name);
  expect(status("js")).toMatchObject({ available: true, precisions: ["f32", "f64"] });
  expect(status("native").available).toBe(false);
  expect(status("native").detail).toContain("no C compiler");

  const flags = ["--precision", "f64", "--threads", "1", "--json"];
  const { code, stdout, stderr } = await workspace.tenel(["run", "case.yaml", ...flags], { env });
  expect(code).toBe(0);
  expect(stderr).toMatch(/on the wasm back end.*\nFallback: .*no C compiler/);
  const summary = JSON.parse(stdout);
  expect(summary).toMatchObject({ backend: "wasm", threads: 1, plan: { flowPrecision: "f64" } });
  // u = a · t, to within the half step by which a lattice may lead or lag.
  expect(Math.abs(summary.meanVelocity[0] - 0.1)).toBeLessThan(0.00126);
});

test.concurrent("the schema offers every kind", async (context) => {
  const { stdout } = await workspaceFor(context, "").tenel(["schema"]);
  const kinds = JSON.parse(stdout).properties.kind.enum;
  context.expect(kinds).toEqual(context.expect.arrayContaining(["flow", "vapor-transport"]));
});

describeUnless(missingCommand("python3", "-c", "import pty"), "on a terminal", () => {
  test.concurrent("progress is one bar with the time left", async (context) => {
    const workspace = workspaceFor(context, freeFall);
    // Presses Ctrl-C once the bar shows a time left.
    const script = `
import os, pty, sys
child, terminal = pty.fork()
if child == 0: os.execv(sys.argv[1], sys.argv[1:])
shown = b""
while b" left" not in shown: shown += os.read(terminal, 4096)
os.write(terminal, b"\\x03")
while b"Report: " not in shown: shown += os.read(terminal, 4096)
sys.stdout.buffer.write(shown)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))`;
    const endless = ["--set", "acceleration=null", "--set", "time.end=1e5", "--set", "output=null"];
    const command = ["python3", "-c", script, ...program, ...runCase, ...endless];
    const { code, stdout } = await workspace.execute(command, { env: { TERM: "xterm" } });
    context.expect(stdout).toMatch(/\r[█░]+ +\d+ % +t = \d+ of 100000 s +step [\d,]+ .* left.\[K/);
    context.expect(stdout).toMatch(/Interrupted at t = /);
    context.expect(code).toBe(130);
  });
});
