import type { CaseError, CaseKind } from "@tenel/cases";
import { Command, CommanderError } from "commander";
import type { Context } from "./commands/context.ts";
import { describeFailure, exitCodes, statusOf, UsageError } from "./failure.ts";
import type { Ranks } from "./ranks.ts";
import { Terminal } from "./terminal.ts";
import { version } from "./version.ts";

type AddCommand = (program: Command, context: Context) => void;

/** Loading all of them takes longer than the quick ones take to answer. */
const commands = new Map<string, () => Promise<AddCommand>>([
  ["run", async () => (await import("./commands/run.ts")).addRun],
  ["examples", async () => (await import("./commands/examples.ts")).addExamples],
  ["init", async () => (await import("./commands/examples.ts")).addInit],
  ["mesh", async () => (await import("./commands/mesh.ts")).addMesh],
  ["solve", async () => (await import("./commands/solve.ts")).addSolve],
  ["vesicle", async () => (await import("./commands/vesicle.ts")).addVesicle],
  ["schema", async () => (await import("./commands/schema.ts")).addSchema],
  ["devices", async () => (await import("./commands/devices.ts")).addDevices],
]);

export interface MainOptions {
  /** Case kinds to offer besides the built-in ones. */
  readonly kinds?: readonly CaseKind[];
}

/** Runs the `tenel` program on the words after its name, and returns its exit code. */
export async function main(args: readonly string[], options: MainOptions = {}): Promise<number> {
  const terminal = new Terminal(args.includes("--json"));
  const loadKinds = async (): Promise<readonly CaseKind[]> => [
    ...(await import("./kinds.ts")).builtInKinds,
    ...(options.kinds ?? []),
  ];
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
  const word = args.find((each) => each !== "--json") ?? "";
  const named = commands.get(word);
  let ranks: Ranks | undefined;
  try {
    if (word === "run") ranks = await (await import("./ranks.ts")).Ranks.join(terminal);
    for (const load of named ? [named] : commands.values()) {
      (await load())(program, { terminal, loadKinds, ranks });
    }
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    await ranks?.shareFailure(error);
    if (!(error instanceof CommanderError)) fail(terminal, error);
    else if (error.exitCode !== 0) fail(terminal, usageError(error));
    else if (error.code === "commander.version") terminal.result({ version: version() }, version());
    else terminal.result({ help }, help.trimEnd());
  }
  ranks?.job.endTogether();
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
  const problems = (error as Partial<CaseError> | undefined)?.problems;
  terminal.log(problems ? message : `tenel: ${message}`);
  terminal.result({ status, error: message, problems });
  terminal.exitCode = exitCodes[status];
}
