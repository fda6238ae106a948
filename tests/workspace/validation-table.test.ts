import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "../..");

test("the manual's table of validations has every case, and no other", () => {
  const page = readFileSync(join(root, "docs/validation.md"), "utf8");
  const listed = [...page.matchAll(/^\| \[`pnpm validate ([\w-]+)/gm)].map(([, name]) => name);
  const files = readdirSync(join(root, "tests/validation/cases"));
  expect(new Set(listed)).toEqual(new Set(files.map((file) => file.replace(/\.ts$/, ""))));
});
