import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatDuration, formatJson, formatValue } from "../src/format.ts";
import { scratch, tenel } from "./program.ts";

test.each([
  [[], "give one of these commands"],
  [["rnu"], "unknown command 'rnu'; did you mean run?"],
  [["run"], "missing required argument 'case'"],
  [["run", "tick", "tock"], "too many arguments"],
  [["run", "tick", "--dryrun"], "did you mean --dry-run?"],
  [["run", "tick", "--threads", "1.5"], '--threads cannot be "1.5"'],
  [["run", "tick", "--threads", "9999"], "threads must be a whole number from 1 to 1024"],
  [["run", "tick", "--precision", "f16"], "f32, f64"],
  [["run", "tick", "--backend", "cuda"], "no such back end; choose from"],
  [["run", "tick", "--set", "a=1"], '--set a=1: unknown key "a"'],
  [["run", "tikc"], 'there is no file or example "tikc"; did you mean "tick"?'],
  [["run", "absent.yaml"], "cannot read absent.yaml: no such file or directory"],
  [["run", "."], ". is a folder"],
  [["init", "tikc"], 'did you mean "tick"?'],
  [["init", "tick", "tick.json"], "end tick.json in .yaml"],
])("%j is refused, in words and as JSON", async (args, message) => {
  const { code, stdout, stderr } = await tenel([...args, "--json"]);
  expect(code).toBe(2);
  expect(stderr).toContain(message);
  expect(JSON.parse(stdout)).toMatchObject({
    status: "refused",
    error: expect.stringContaining(message),
  });
  expect(await tenel(args)).toEqual({ code, stdout: "", stderr });
});

test("--help and --version answer on standard output", async () => {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url)));
  expect(await tenel(["--version"])).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
  expect(JSON.parse((await tenel(["--version", "--json"])).stdout)).toEqual({ version });
  const help = await tenel(["run", "--help"]);
  expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining("--dry-run") });
  expect(JSON.parse((await tenel(["help", "run", "--json"])).stdout).help).toBe(help.stdout);
});

test("init overwrites a file only with --force", async () => {
  const out = scratch();
  writeFileSync(out.path("a.yaml"), "mine");
  expect((await tenel(["init", "tick", out.path("a.yaml")])).code).toBe(2);
  expect(out.read("a.yaml")).toBe("mine");
  expect((await tenel(["init", "tick", out.path("a.yaml"), "--force"])).code).toBe(0);
  expect(out.read("a.yaml")).toBe("kind: clock\n");
});

test("control characters do not reach the terminal", async () => {
  const { stderr } = await tenel(["run", "\x1b[2Ja.yaml"]);
  expect(stderr).toContain("\uFFFD[2Ja.yaml");
});

test("values are formatted for people", () => {
  const values = [1138176, 0.00196875, -1.5e-7, -0, Number.NaN, [1000, 0.5]];
  expect(values.map((value) => formatValue(value)).join(" ")).toBe(
    "1,138,176 0.0019688 -1.5e-7 0 NaN (1000, 0.5)",
  );
  expect([0.44, 59.7, 7190].map(formatDuration)).toEqual(["0.4 s", "1 min 0 s", "2 h 0 min"]);
  expect(formatJson({ a: [1, -2e-9], b: "[\n1,  2]" })).toBe(
    '{\n  "a": [1, -2e-9],\n  "b": "[\\n1,  2]"\n}',
  );
});
