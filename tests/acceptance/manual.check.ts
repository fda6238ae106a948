import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { builtInKinds } from "../../apps/cli/src/kinds.ts";
import { readPackages, root } from "../../scripts/workspace.ts";
import { Project } from "./installed/project.ts";
import { shortRun } from "./installed/short-runs.ts";
import { blocksOf, programsOf } from "./manual/blocks.ts";
import { inputFiles } from "./manual/inputs.ts";

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(root, "docs"), { recursive: true }).map((name) => `docs/${name}`),
  ...readPackages().map(({ folder }) => `${folder}/README.md`),
].filter((page) => page.endsWith(".md"));
const programs = pages.flatMap((page) =>
  programsOf(blocksOf(page, readFileSync(join(root, page), "utf8"))),
);
const folderOf = ({ place }) => place.replace(/\W/g, "-");
const examples = builtInKinds.flatMap((kind) => kind.examples.map(({ name }) => name));

let project: Project;
beforeAll(async () => {
  project = new Project();
  await project.install((await project.pack()).umbrella);
});
afterAll(() => project.remove());

describe("the examples", () => {
  test("are all here", async () => {
    const listed = JSON.parse(await project.run(["tenel", "examples", "--json"]));
    expect(listed.map(({ name }) => name)).toEqual(examples);
  });

  test.for(examples)("%s runs", async (name) => {
    const { status, steps } = JSON.parse(await project.run(shortRun(name)));
    expect(status).toBe("finished");
    expect(steps).toBeGreaterThan(0);
    expect(existsSync(project.path("out", name, "report.html"))).toBe(true);
  });
});

describe("the manual", () => {
  let typeErrors = "";
  beforeAll(async () => {
    const inputs = Object.entries(inputFiles());
    for (const program of programs) {
      const folder = folderOf(program);
      for (const [name, content] of inputs) project.write(`${folder}/${name}`, content);
      // A package's README names the package, which the umbrella has without the @.
      const text = program.text.replaceAll('from "@tenel/', 'from "tenel/');
      project.write(`${folder}/block.${program.language}`, text);
    }
    const files = programs
      .filter(({ language }) => language === "ts")
      .map((program) => `${folderOf(program)}/block.ts`);
    const types = { typeRoots: [join(root, "node_modules/@types")], types: ["node"] };
    await project.compile(files, { ...types, skipLibCheck: true }).catch(({ message }) => {
      typeErrors = message;
    });
  });

  test("has no type error", () => {
    expect(typeErrors).toBe("");
  });

  test.for(programs.map((each) => [each.place, each]))("%s runs", async ([, program]) => {
    const command = {
      ts: ["node", "block.js"],
      sh: ["bash", "-euo", "pipefail", "block.sh"],
      yaml: ["tenel", "run", "block.yaml", ...program.flags],
    }[program.language];
    const output = await project.run(command, folderOf(program));
    expect(output).not.toMatch(/\b(NaN|undefined)\b/);
    if (program.output) expect(output).toBe(program.output);
  });
});
