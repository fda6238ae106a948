import { linkSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { writeFileAtomically } from "../src/node.ts";

let folder = "";
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "tenel-io-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

test("a file is replaced, never rewritten in place", async () => {
  await writeFileAtomically(join(folder, "a"), "old");
  linkSync(join(folder, "a"), join(folder, "held"));
  await writeFileAtomically(join(folder, "a"), "new");
  expect(readFileSync(join(folder, "a"), "utf8")).toBe("new");
  expect(readFileSync(join(folder, "held"), "utf8")).toBe("old");
  expect(readdirSync(folder)).toEqual(["a", "held"]);
});

test("a failed write leaves nothing behind", async () => {
  mkdirSync(join(folder, "a"));
  await expect(writeFileAtomically(join(folder, "a"), "text")).rejects.toThrow();
  expect(readdirSync(folder)).toEqual(["a"]);
});
