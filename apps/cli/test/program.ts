import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Grid } from "@tenel/ndarray";
import { onTestFinished, vi } from "vitest";
import { z } from "zod";
import { main } from "../src/index.ts";

/** A kind whose model counts four steps of 0.25 s. `changes` replace parts of its run. */
function clock(changes) {
  const model = {
    time: 0,
    steps: 0,
    timeStep: 0.25,
    fieldNames: [],
    async saveState() {
      return { steps: this.steps };
    },
    restoreState({ steps }) {
      [this.steps, this.time] = [steps, steps * this.timeStep];
    },
    async step() {
      this.steps++;
      this.time += this.timeStep;
      await changes.afterStep?.(this.steps);
    },
  };
  const domain = new Grid({ min: [0], max: [1], spacing: 1 });
  const run = {
    model,
    end: 1,
    snapshotEvery: 0.5,
    snapshots: async () => [{ name: "clock", domain, fields: { n: [Int32Array.of(model.steps)] } }],
    sample: async () => ({ count: [{ steps: model.steps }] }),
    summary: async () => ({ counted: model.steps }),
    report: async () => [],
    dispose() {},
    ...changes,
  };
  return {
    name: "clock",
    description: "Counts",
    precision: () => changes.precision,
    schema: z.strictObject({ time: z.strictObject({ end: z.number() }).optional() }),
    examples: [{ name: "tick", description: "Ticks", text: "kind: clock\n" }],
    plan: () => ({
      facts: changes.facts ?? {},
      notes: [],
      bytes: 0,
      start: changes.start ?? (() => run),
    }),
  };
}

/** Calls the program in this process, with the kind `clock` and its example `tick`. */
export async function tenel(args, changes = {}) {
  const output = { stdout: "", stderr: "" };
  const spies = Object.keys(output).map((stream) =>
    vi.spyOn(process[stream], "write").mockImplementation((text) => {
      output[stream] += text;
      return true;
    }),
  );
  try {
    const code = await main(args, { kinds: [clock(changes)] });
    return { code, ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** An empty folder that lasts for one test. */
export function scratch() {
  const root = mkdtempSync(join(tmpdir(), "tenel-cli-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const path = (...names) => join(root, ...names);
  const read = (name) => readFileSync(path(name), "utf8");
  return {
    path,
    read,
    summary: () => JSON.parse(read("summary.json")),
    run: (changes, ...flags) =>
      tenel(["run", "tick", "--backend", "js", "--out", root, ...flags], changes),
  };
}
