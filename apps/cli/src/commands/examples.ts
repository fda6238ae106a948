import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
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
      await writeCase(file, example.text, force);
      terminal.result({ example: name, file }, `Wrote ${file}. Edit it, then: tenel run ${file}`);
    });
}

async function writeCase(file: string, text: string, force = false): Promise<void> {
  if (/\.json$/i.test(file)) {
    throw new UsageError(`an example is YAML with comments; end ${file} in .yaml instead`);
  }
  if (!force && existsSync(file)) {
    throw new UsageError(`${file} exists; name another file, or overwrite it with --force`);
  }
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFileAtomically(file, text);
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${systemReason(error)}; name another file`);
  }
}
