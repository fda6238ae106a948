import { chmodSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { describeUnless, missingCommand } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { freeFall } from "../e2e/cases.ts";
import { afterCheckpoints, digestsOf, resultsOf } from "../e2e/stopping.ts";
import { program, runCase, workspaceFor } from "../e2e/workspace.ts";

const long = freeFall
  .replace("[0.1, 0, 0]", "[0.001, 0, 0]")
  .replace("end: 1,", "end: 50, averageFrom: 0,")
  .replace("every: 0.5", "every: 10");
const resume = [...runCase, "--resume"];

/** A workspace whose run was stopped after a few checkpoints. */
async function stopped(context, text = long) {
  const workspace = workspaceFor(context, text);
  const poll = afterCheckpoints(workspace.path("out/case"), 3, "SIGINT");
  const { code, stderr } = await workspace.tenel([...runCase, "--checkpoint-every", "0"], { poll });
  expect(code, stderr).toBe(130);
  expect(stderr).toMatch(/To go on, .* --resume/);
  return workspace;
}

async function expectHarmless(workspace, attempt, code, message) {
  const before = digestsOf(workspace.path("out/case"));
  const outcome = await attempt();
  expect(outcome.stderr).toMatch(message);
  expect(outcome.code).toBe(code);
  expect(digestsOf(workspace.path("out/case"))).toEqual(before);
}

async function expectWhole(workspace) {
  expect((await workspace.tenel([...runCase, "--out", "whole"])).code).toBe(0);
  expect(resultsOf(workspace.path("out/case"))).toEqual(resultsOf(workspace.path("whole")));
}

test("a damaged checkpoint falls back to the previous one, and says so", async (context) => {
  const workspace = await stopped(context);
  const [latest, previous] = ["latest", "previous"].map((name) =>
    workspace.path(`out/case/checkpoints/${name}.tenel`),
  );
  const [bytes, sound] = [latest, previous].map((path) => readFileSync(path));
  bytes[bytes.length - 1000] ^= 1;
  writeFileSync(latest, bytes);
  truncateSync(previous, 100);
  await expectHarmless(workspace, () => workspace.tenel(resume), 2, /no sound checkpoint is left/);

  writeFileSync(previous, sound);
  const { code, stderr } = await workspace.tenel(resume);
  expect(stderr).toMatch(/latest.tenel is damaged: .*checksum; going on from .*previous.tenel/);
  expect(code).toBe(0);
  expect(readFileSync(previous).equals(sound)).toBe(true);
  await expectWhole(workspace);
});

test("a changed case is refused, but comments and a later end are not", async (context) => {
  const workspace = await stopped(context);
  const changed = () => workspace.tenel([...resume, "--set", "fluid.kinematicViscosity=0.02"]);
  await expectHarmless(workspace, changed, 2, /kinematicViscosity was 0.01, and is 0.02; undo/);
  const plain = () => workspace.tenel(runCase);
  await expectHarmless(workspace, plain, 2, /already holds results .*go on with --resume/);

  expect((await workspace.tenel(resume)).code).toBe(0);
  writeFileSync(workspace.path("case.yaml"), `# Longer.\n${long.replace("end: 50", "end: 60")}`);
  const { resumedFrom, meanVelocity } = JSON.parse(
    (await workspace.tenel([...resume, "--json"])).stdout,
  );
  expect(resumedFrom.steps).toBe(2000);
  expect(meanVelocity[0]).toBeCloseTo(0.06, 4);
});

test("a later end is refused if it would move the start of the means", async (context) => {
  const workspace = await stopped(context, long.replace(" averageFrom: 0,", ""));
  const later = () => workspace.tenel([...resume, "--set", "time.end=60"]);
  await expectHarmless(workspace, later, 2, /changes "Means and RMS from" from 25 to 30/);
});

test("a second run in the same folder is refused, even with --force", async (context) => {
  const workspace = workspaceFor(context, long);
  let second = null;
  const started = afterCheckpoints(workspace.path("out/case"), 1, "SIGSTOP");
  const poll = (child) => {
    started(child);
    if (!child.killed) return;
    second ??= workspace.tenel([...runCase, "--force"]).finally(() => child.kill("SIGCONT"));
  };
  const first = await workspace.tenel([...runCase, "--checkpoint-every", "0"], { poll });
  expect((await second).stderr).toMatch(/another run is writing in out.case \(process \d+/);
  expect([first.code, (await second).code]).toEqual([0, 2]);
  await expectWhole(workspace);
});

test("a file that cannot grow, as on a full disk, costs no checkpoint", async (context) => {
  const workspace = await stopped(context);
  const before = digestsOf(workspace.path("out/case/checkpoints"));
  // 100 blocks hold each result, but not a checkpoint.
  const limited = ["bash", "-c", 'ulimit -f 100; exec "$@"', "-", ...program];
  const { code, stderr } = await workspace.execute([...limited, ...resume], {
    env: { TSX_DISABLE_CACHE: "1" },
  });
  expect(stderr).toMatch(/cannot write .*checkpoints: file too large; correct that/);
  expect(code).toBe(1);
  expect(digestsOf(workspace.path("out/case/checkpoints"))).toEqual(before);
  expect((await workspace.tenel(resume)).code).toBe(0);
  await expectWhole(workspace);
});

/** Root may write anywhere, unless it gives that power up. */
const powerless = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"];
const asUser = process.getuid() === 0 ? powerless : [];

describeUnless(asUser.length > 0 && missingCommand(...asUser, "true"), "without the right", () => {
  test("a folder that cannot be written is refused", async (context) => {
    const workspace = await stopped(context);
    chmodSync(workspace.path("out/case"), 0o555);
    const attempt = () => workspace.execute([...asUser, ...program, ...resume]);
    await expectHarmless(workspace, attempt, 2, /cannot write in out.case: permission denied/);
    chmodSync(workspace.path("out/case"), 0o755);
  });
});
