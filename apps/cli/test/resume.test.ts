import { mkdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "./program.ts";

test("--resume does not run a finished case again once its checkpoints are gone", async () => {
  const out = scratch();
  await out.run();
  const before = out.read("summary.json");
  rmSync(out.path("checkpoints"), { recursive: true });
  const { code, stderr } = await out.run({}, "--resume");
  expect([code, stderr]).toEqual([2, expect.stringMatching(/has finished, and has no checkpoint/)]);
  expect(out.read("summary.json")).toBe(before);
});

test("a case without `time` can be given an end, under other labels of its facts", async () => {
  const out = scratch();
  const facts = (label, value) => ({ pace: { label, value } });
  await out.run({ facts: facts("Pace", 1) });
  const later = ["--resume", "--set", "time.end=2"];
  const moved = await out.run({ end: 2, facts: facts("Pace", 2) }, ...later);
  expect([moved.code, moved.stderr]).toEqual([2, expect.stringMatching(/"Pace" from 1 to 2/)]);
  expect((await out.run({ end: 2, facts: facts("Speed", 1) }, ...later)).code).toBe(0);
  expect(out.summary()).toMatchObject({ steps: 8, resumedFrom: { steps: 4 } });
  expect((await out.run({}, "--resume")).stderr).toMatch(/no step is left/);
});

test("a checkpoint that cannot be written does not cost the results", async () => {
  const out = scratch();
  writeFileSync(out.path("checkpoints"), "in the way");
  const { code, stderr } = await out.run({ snapshotEvery: undefined }, "--force");
  expect([code, stderr]).toEqual([1, expect.stringMatching(/cannot write .*checkpoints/)]);
  expect(out.summary()).toMatchObject({ status: "failed", counted: 4 });
  expect(out.summary().files).toContain("snapshots/clock-0000.vti");
});

test("a checkpoint that cannot be read falls back to the previous one", async () => {
  const out = scratch();
  await out.run({}, "--checkpoint-every", "0");
  rmSync(out.path("checkpoints/latest.tenel"));
  mkdirSync(out.path("checkpoints/latest.tenel"));
  const { code, stderr } = await out.run({}, "--resume", "--no-checkpoints");
  expect([code, stderr]).toEqual([0, expect.stringMatching(/cannot be read .*previous.tenel/)]);
  expect(out.summary()).toMatchObject({ steps: 4, resumedFrom: { steps: 3 } });
});

test("a lock from another machine holds until it has been silent for two minutes", async () => {
  const out = scratch();
  writeFileSync(out.path(".tenel.lock"), JSON.stringify({ host: "elsewhere", pid: 1 }));
  expect((await out.run({}, "--resume")).stderr).toMatch(/on elsewhere.*two minutes/);
  const past = new Date(Date.now() - 121_000);
  utimesSync(out.path(".tenel.lock"), past, past);
  expect((await out.run({}, "--resume")).code).toBe(0);
});

test.for([
  [false, "finished", 4],
  [true, "interrupted", 2],
])("a hang-up, with a terminal %s, leaves a run %s", async ([isTTY, status, steps], context) => {
  const was = process.stderr.isTTY;
  process.stderr.isTTY = isTTY;
  context.onTestFinished(() => void Object.assign(process.stderr, { isTTY: was }));
  const out = scratch();
  let isHandled = false;
  const afterStep = (step) => {
    if (step === 2) isHandled = process.emit("SIGHUP");
  };
  await out.run({ afterStep });
  expect(isHandled).toBe(true);
  expect(out.summary()).toMatchObject({ status, steps });
});

test("a log that cannot be written does not end a run", async () => {
  const full = Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
  const { code } = await scratch().run({ afterStep: () => process.stderr.emit("error", full) });
  expect(code).toBe(0);
});
