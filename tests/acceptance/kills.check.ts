import { existsSync, readdirSync, readFileSync } from "node:fs";
import { readMesh, readVti } from "@tenel/io";
import { checkpointFolder } from "@tenel/io/node";
import { restoreCheckpoint } from "@tenel/time-stepping";
import fc from "fast-check";
import { expect, test } from "vitest";
import { wetBlock } from "../e2e/cases.ts";
import { afterCheckpoints, resultsOf } from "../e2e/stopping.ts";
import { runCase, workspaceFor } from "../e2e/workspace.ts";

const kills = 50;
const text = wetBlock.replace("end: 0.5", "end: 40").replace("every: 0.25", "every: 0.2");

/** Throws unless the file is whole. */
async function inspect(workspace, name) {
  const path = workspace.path("out/case", name);
  const bytes = readFileSync(path);
  if (name.endsWith(".vti")) return readVti(bytes, { name });
  if (name.endsWith(".vtu")) return readMesh(bytes, { name });
  if (name.endsWith(".tenel")) {
    const store = { ...checkpointFolder(workspace.root), list: async () => [path] };
    return restoreCheckpoint({ restoreState() {} }, { store });
  }
  const content = bytes.toString();
  if (name.endsWith(".json")) return JSON.parse(content);
  if (name.endsWith(".html")) return expect(content).toMatch(/<\/html>\s*$/);
  if (name.endsWith(".csv")) {
    const widths = new Set(content.match(/.*\r?\n/g).map((line) => line.split(",").length));
    return expect([widths.size, content.at(-1)]).toEqual([1, "\n"]);
  }
  expect(content).toMatch(/<\/VTKFile>\s*$/);
  for (const [, file] of content.matchAll(/file="(.*?)"/g)) {
    expect(existsSync(workspace.path("out/case", file)), file).toBe(true);
  }
}

test(`after each of ${kills} kills every file is whole, and the run goes on`, async (context) => {
  const workspace = workspaceFor(context, text);
  const folder = workspace.path("out/case");
  const resume = [...runCase, "--resume", "--checkpoint-every", "0"];
  // One kill in five comes while the run starts; the others while it steps and writes.
  const delays = fc.sample(fc.noBias(fc.nat(999)), { seed: 9, numRuns: kills });
  for (const [round, delay] of delays.entries()) {
    const killIn = (milliseconds, child) => {
      child.killed = true;
      setTimeout(() => process.kill(child.pid, "SIGKILL"), milliseconds);
    };
    const stepped = afterCheckpoints(folder, 1, "");
    const poll = (child) => {
      if (round % 5 > 0) stepped({ killed: child.killed, kill: () => killIn(delay / 10, child) });
      else if (!child.killed) killIn(delay, child);
    };
    const { code, stderr } = await workspace.tenel(resume, { poll });
    expect(code, stderr).toBe(null);
    expect(stderr).not.toMatch(/damaged/);
    const names = existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
    for (const name of names.filter((each) => /(^|\/)[^.][^/]*\.\w+$/.test(each))) {
      await inspect(workspace, name);
    }
  }
  const rest = await workspace.tenel([...runCase, "--resume", "--json"]);
  expect(JSON.parse(rest.stdout).resumedFrom.steps).toBeGreaterThanOrEqual(0.8 * kills);
  expect((await workspace.tenel([...runCase, "--out", "whole"])).code).toBe(0);
  expect(resultsOf(folder)).toEqual(resultsOf(workspace.path("whole")));
});
