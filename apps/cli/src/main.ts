import { CaseError, type CaseKind } from "@tenel/cases";
import { caseKinds } from "@tenel/vapor-transport";
import { Command, CommanderError } from "commander";
import { addDevices } from "./commands/devices.ts";
import { addExamples, addInit } from "./commands/examples.ts";
import { addMesh } from "./commands/mesh.ts";
import { addRun } from "./commands/run.ts";
import { addSchema } from "./commands/schema.ts";
import { addSolve } from "./commands/solve.ts";
import { addVesicle } from "./commands/vesicle.ts";
import { describeFailure, exitCodes, statusOf, UsageError } from "./failure.ts";
import { Terminal } from "./terminal.ts";
import { version } from "./version.ts";

const commands = [
  addRun,
  addExamples,
  addInit,
  addMesh,
  addSolve,
  addVesicle,
  addSchema,
  addDevices,
];

export interface MainOptions {
  /** Case kinds to offer besides the built-in ones. */
  readonly kinds?: readonly CaseKind[];
}

/** Runs the `tenel` program on the words after its name, and returns its exit code. */
export async function main(args: readonly string[], options: MainOptions = {}): Promise<number> {
  const terminal = new Terminal(args.includes("--json"));
  const kinds = [...caseKinds, ...(options.kinds ?? [])];
  let help = "";
  const program = new Command("tenel")
    .description("Numerical simulation in TypeScript at native speed")
    .version(version(), "--version", "print the version")
    .option("--json", "print one JSON value on standard output, and nothing else there")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: (text) => {
        help += text;
      },
      outputError: () => undefined,
    })
    .exitOverride();
  for (const add of commands) {
    add(program, { terminal, kinds });
  }
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) fail(terminal, error);
    else if (error.exitCode !== 0) fail(terminal, usageError(error));
    else if (error.code === "commander.version") terminal.result({ version: version() }, version());
    else terminal.result({ help }, help.trimEnd());
  }
  return terminal.exitCode;
}

function usageError({ code, message }: CommanderError): UsageError {
  if (code === "commander.help") return new UsageError("give one of these commands");
  const [fault, suggestion] = message.replace(/^error: /, "").split("\n(Did you mean ");
  const remedy = suggestion ? `did you mean ${suggestion.slice(0, -1)}` : "see --help";
  return new UsageError(`${fault.replace(/\.$/, "")}; ${remedy}`);
}

function fail(terminal: Terminal, error: unknown): void {
  const message = describeFailure(error);
  const status = statusOf(error);
  const problems = error instanceof CaseError ? error.problems : undefined;
  terminal.log(problems ? message : `tenel: ${message}`);
  terminal.result({ status, error: message, problems });
  terminal.exitCode = exitCodes[status];
}
