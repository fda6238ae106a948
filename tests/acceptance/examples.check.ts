import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
const tsx = join(root, "node_modules/.bin/tsx");
const inside = (folder) =>
  existsSync(join(root, folder))
    ? readdirSync(join(root, folder)).map((name) => join(folder, name))
    : [];
const packages = [...inside("packages"), ...inside("apps")];
const examples = packages
  .flatMap((folder) => inside(join(folder, "examples")))
  .filter((file) => file.endsWith(".ts"));

test.each(packages)("%s has a README", (folder) => {
  expect(existsSync(join(root, folder, "README.md"))).toBe(true);
});

// Without the source condition, they run on the built packages, as a user's program does.
test.each(examples)("%s runs", async (file) => {
  const cwd = mkdtempSync(join(tmpdir(), "tenel-example-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const { stdout } = await promisify(execFile)(tsx, [join(root, file)], { cwd });
  expect(stdout).toMatch(/\S/);
  expect(stdout).not.toMatch(/NaN|undefined|Infinity/);
});
