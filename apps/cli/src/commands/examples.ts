import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { quote, suggest } from "@tenel/cases";
import { writeFileAtomically } from "@tenel/io/node";
import type { Command } from "commander";
import { systemReason, UsageError } from "../failure.ts";
import { formatColumns } from "../format.ts";
import type { Context } from "./context.ts";

export function addExamples(program: Command, { terminal, loadKinds }: Context): void {
  program
    .command("examples")
    .description("list the examples")
    .action(async () => {
      const list = (await loadKinds()).flatMap((kind) =>
        kind.examples.map(({ name, description }) => ({ name, kind: kind.name, description })),
      );
      terminal.result(list, formatColumns(list.map((example) => Object.values(example))));
    });
}

export function addInit(program: Command, { terminal, loadKinds }: Context): void {
  program
    .command("init")
    .description("write an example out as a commented case file")
    .argument("<example>", "its name, as `tenel examples` lists it")
    .argument("[file]", "the file to write (default: EXAMPLE.yaml)")
    .option("--force", "overwrite the file if it exists")
    .action(async (name: string, given: string | undefined, { force }: { force?: boolean }) => {
      const examples = (await loadKinds()).flatMap((kind) => kind.examples);
      const example = examples.find((each) => each.name === name);
      if (!example) {
        const names = examples.map((each) => each.name);
        throw new UsageError(`there is no example ${quote(name)}; ${suggest(name, names)}`);
      }
      const file = given ?? `${name}.yaml`;
      if (/\.json$/i.test(file)) {
        throw new UsageError(`an example is YAML with comments; end ${file} in .yaml instead`);
      }
      const beside = Object.entries(example.files ?? {}).map(
        ([each, text]) => [join(dirname(file), each), text] as const,
      );
      await writeNew([[file, example.text], ...beside], force);
      const files = [file, ...beside.map(([path]) => path)];
      const message = `Wrote ${files.join(" and ")}. Edit ${beside.length > 0 ? "the case" : "it"}, then: tenel run ${file}`;
      terminal.result({ example: name, file, files }, message);
    });
}

/** Writes none of the files if one exists. */
async function writeNew(
  files: readonly (readonly [path: string, text: string])[],
  force = false,
): Promise<void> {
  const [taken] = files.find(([path]) => existsSync(path)) ?? [];
  if (taken && !force) {
    const other = taken === files[0][0] ? "file" : "folder";
    throw new UsageError(`${taken} exists; name another ${other}, or overwrite it with --force`);
  }
  for (const [path, text] of files) {
    try {
      await mkdir(dirname(path), { recursive: true });
      await writeFileAtomically(path, text);
    } catch (error) {
      throw new UsageError(`cannot write ${path}: ${systemReason(error)}; name another file`);
    }
  }
}
