import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";

vi.mock("@tenel/device", async (original) => {
  const device = await original();
  return { ...device, createDevice: () => device.createDevice({ backend: "wasm", threads: 1 }) };
});

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const page = read("../../../docs/mhfem-new-model.md");
const linesOf = (text) => text.split(/\r?\n/).filter((line) => !/^(\/\/|$)/.test(line));
const blocks = (language) =>
  [...page.matchAll(/```(\w+)(.*?)```/gs)].flatMap(([, kind, text]) =>
    kind === language ? linesOf(text) : [],
  );

test("the page on a new model shows the whole example", () => {
  // The page imports as a user does, from the one package that holds all others.
  const example = read("../examples/sorbing-solute.ts").replaceAll('"@tenel/', '"tenel/');
  expect(blocks("ts")).toEqual(linesOf(example));
});

test("the example prints the equilibrium that the page derives", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import("../examples/sorbing-solute.ts");
  expect(log.mock.calls.flat()).toEqual(blocks("text"));
});
