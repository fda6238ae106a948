import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { CaseError } from "@tenel/cases";
import { expect, test } from "vitest";
import { scratch, tenel } from "./program.ts";

const indexed = (pvd) =>
  [...pvd.matchAll(/timestep="(.*?)".*file="(.*?)"/g)].map((m) => m.slice(1));

test("a run leaves each sample and snapshot once, and lists its files", async () => {
  const out = scratch();
  const { code, stdout } = await out.run({}, "--json");
  expect(code).toBe(0);
  expect(stdout).toBe(out.read("summary.json"));
  expect(out.summary()).toMatchObject({ kind: "clock", status: "finished", time: 1, counted: 4 });
  expect(out.read("histories/count.csv")).toBe("time,steps\n0,0\n0.25,1\n0.5,2\n0.75,3\n1,4\n");
  expect(indexed(out.read("clock.pvd"))).toEqual([
    ["0", "snapshots/clock-0000.vti"],
    ["0.5", "snapshots/clock-0001.vti"],
    ["1", "snapshots/clock-0002.vti"],
  ]);
  const present = readdirSync(out.path(), { recursive: true }).sort();
  const others = ["checkpoints", "checkpoints/latest.tenel", "histories", "snapshots"];
  expect([...out.summary().files, ...others].sort()).toEqual(present);
});

test("without an interval, the one snapshot is the last state", async () => {
  const out = scratch();
  await out.run({ snapshotEvery: undefined });
  expect(indexed(out.read("clock.pvd"))).toEqual([["1", "snapshots/clock-0000.vti"]]);
});

test("only --force overwrites a run, and nothing is ever deleted", async () => {
  const out = scratch();
  writeFileSync(out.path("count.csv"), "mine");
  expect((await out.run()).code).toBe(0);
  const first = out.read("summary.json");
  const refused = await out.run({ end: 0.5 });
  expect(refused).toMatchObject({ code: 2, stdout: "", stderr: expect.stringMatching(/--force/) });
  expect(out.read("summary.json")).toBe(first);

  writeFileSync(out.path("snapshots/notes.txt"), "mine too");
  const seen = [];
  const afterStep = () => seen.push(out.summary().status, /Finished/.test(out.read("report.html")));
  expect((await out.run({ end: 0.25, afterStep }, "--force")).code).toBe(0);
  expect(seen).toEqual(["running", false]);
  expect(indexed(out.read("clock.pvd"))).toHaveLength(2);
  expect([out.read("count.csv"), out.read("snapshots/notes.txt")]).toEqual(["mine", "mine too"]);
  expect(readdirSync(out.path("snapshots"))).toContain("clock-0002.vti");
});

test("a dry run and a case refused at its start write nothing", async () => {
  const out = scratch();
  const start = () => Promise.reject(new CaseError([{ path: [], message: "no; do this" }]));
  expect((await out.run({ start }, "--dry-run")).code).toBe(0);
  const { code, stderr } = await out.run({ start });
  expect([code, stderr.split("\n").at(-2)]).toEqual([2, "tick: no; do this"]);
  expect(readdirSync(out.path())).toEqual([]);
});

test("any names become distinct files inside the folder", async () => {
  const out = scratch();
  const names = ["../../up", "a/b", "a:b", "A B", "", "NUL", "-rf", "__proto__", "Würfel"];
  names.push("𝒳".repeat(300));
  const sample = async () => Object.fromEntries(names.map((name, i) => [name, [{ "=i": i }]]));
  expect((await out.run({ sample })).code).toBe(0);
  const stems = ["_up", "a_b", "a_b-2", "A_B-3", "_", "_NUL", "_-rf", "__proto__", "Würfel"];
  for (const [i, stem] of stems.entries()) {
    expect(out.read(`histories/${stem}.csv`)).toContain(`time,'=i\n0,${i}\n`);
  }
  expect(readdirSync(out.path("histories"))).toHaveLength(names.length);
});

test("a file that cannot be written stops the run, which keeps the rest", async () => {
  const out = scratch();
  mkdirSync(out.path("snapshots/clock-0001.vti"), { recursive: true });
  const { code, stderr } = await out.run({}, "--force");
  expect(code).toBe(1);
  expect(stderr).toMatch(/tenel: cannot write .*clock-0001\.vti: .*--out\n/);
  expect(out.summary()).toMatchObject({ status: "failed", steps: 2 });
  expect(indexed(out.read("clock.pvd"))).toHaveLength(1);
  expect(out.read("histories/count.csv")).toMatch(/0\.5,2\n$/);
});

test("a report that fails does not cost the summary", async () => {
  const out = scratch();
  const { code } = await out.run({ report: () => Promise.reject(new Error("no ink")) });
  expect(code).toBe(1);
  expect(out.summary()).toMatchObject({ status: "failed", counted: 4 });
  expect(out.summary().error).toContain("no ink");
});

test("a kind that needs a precision gets it or refuses", async () => {
  const { code, stderr } = await scratch().run({ precision: "f64" }, "--precision", "f32");
  expect([code, stderr]).toEqual([2, "tenel: this case needs f64; leave out --precision\n"]);
});

test("an output folder that cannot be made is refused before the start", async () => {
  const out = scratch();
  writeFileSync(out.path("file"), "");
  const start = () => expect.unreachable();
  const args = ["run", "tick", "--backend", "js", "--out", out.path("file", "below")];
  const { code, stderr } = await tenel(args, { start });
  expect([code, stderr]).toEqual([2, expect.stringMatching(/cannot write in .*not a directory/)]);
});
