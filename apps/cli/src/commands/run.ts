import { join } from "node:path";
import { type CasePlan, type Fact, readCase } from "@tenel/cases";
import { formatBytes } from "@tenel/device";
import { type Command, InvalidArgumentError, Option } from "commander";
import { describeDevice, openDevice } from "../device.ts";
import { addDeviceOptions, type DeviceFlags } from "../device-flags.ts";
import { exitCodes, UsageError } from "../failure.ts";
import { formatColumns, formatValue } from "../format.ts";
import { findCase, planContext } from "../run/case-source.ts";
import { execute } from "../run/execute.ts";
import { interruptible } from "../run/interruption.ts";
import { describeOutcome } from "../run/outcome.ts";
import { OutputFolder, reportFile } from "../run/output-folder.ts";
import { showOpenProgress, showProgress } from "../run/progress.ts";
import { type SetUp, summariseSetUp } from "../run/set-up.ts";
import type { Context } from "./context.ts";

interface RunFlags extends DeviceFlags {
  readonly out?: string;
  readonly set?: readonly string[];
  readonly dryRun?: boolean;
  readonly force?: boolean;
  readonly resume?: boolean;
  readonly checkpointEvery: number;
  readonly checkpoints: boolean;
}

function parseSeconds(text: string): number {
  if (text.trim() !== "" && Number(text) >= 0) return Number(text);
  throw new InvalidArgumentError("Give a number of seconds, such as 300.");
}

export function addRun(program: Command, context: Context): void {
  const command = program
    .command("run")
    .description("run a case file or a named example")
    .argument("<case>", "a YAML or JSON file, or the name of an example")
    .option("--out <dir>", "the folder for the results (default: out/NAME)")
    .option(
      "--set <key.path=value>",
      "change a value of the case; may be repeated",
      (setting: string, earlier: string[] = []) => [...earlier, setting],
    );
  addDeviceOptions(command)
    .option("--dry-run", "print sizes, time step, stability numbers and memory, and stop")
    .option("--force", "overwrite the results of an earlier run")
    .addOption(
      new Option("--resume", "go on from the last checkpoint in the folder").conflicts("force"),
    )
    .option(
      "--checkpoint-every <seconds>",
      "the wall-clock time between checkpoints",
      parseSeconds,
      300,
    )
    .option("--no-checkpoints", "write none, not even when the run ends")
    .action((given: string, flags: RunFlags) => runCase(given, flags, context));
}

async function runCase(
  given: string,
  flags: RunFlags,
  { terminal, loadKinds, ranks }: Context,
): Promise<void> {
  const kinds = await loadKinds();
  const { communicator, threads } = ranks?.job ?? {};
  // Ranks that start to read a case together also refuse it together.
  await communicator?.allReduce(new Float64Array(1), "max");
  const { name, content, readMesh } = await findCase(given, kinds);
  const overrides = flags.set ?? [];
  const read = readCase(content, { name: given, kinds, overrides });
  const isDistributed = (communicator?.size ?? 1) > 1;
  if (isDistributed && !read.kind.distributes) {
    throw new UsageError(`kind: ${read.kind.name} runs in one process; start it without mpirun`);
  }
  const preferred = read.kind.prefersF64 && !flags.backend ? "f64" : undefined;
  const device = await openDevice(
    { threads, ...flags, communicator, precision: flags.precision ?? preferred },
    read.kind.precision?.(read.input),
  );
  let claimed: OutputFolder | undefined;
  try {
    const files: Record<string, string> = {};
    const plan = await read.plan(planContext({ readMesh }, device, files));
    const { kind, data } = read;
    const setUp: SetUp = { name, kind, text: read.text, overrides, data, files, device, plan };
    const text = [
      `${name}: ${read.kind.name} on ${describeDevice(device)}`,
      ...(device.fallbackReason ? [`Fallback: ${device.fallbackReason}`] : []),
      ...plan.notes.map((note) => `Note: ${note}`),
      describePlan(plan),
    ].join("\n");
    if (flags.dryRun) return terminal.result({ status: "planned", ...summariseSetUp(setUp) }, text);
    const { out = join("out", name), force, resume = false } = flags;
    const folder = await OutputFolder.claim(out, force || resume, undefined, communicator);
    claimed = folder;
    const { outcome, summary } = await interruptible(
      terminal,
      async (signal) => {
        terminal.log(text);
        const run = await plan.start();
        const { timeUnit = "s" } = read.kind;
        const onProgress = run.isDone
          ? showOpenProgress(terminal, timeUnit)
          : showProgress(terminal, run.end, timeUnit);
        const checkpointInterval = flags.checkpoints ? flags.checkpointEvery : undefined;
        const log = terminal.log.bind(terminal);
        const job = { setUp, run, folder, signal, onProgress, resume, checkpointInterval, log };
        return execute({ ...job, ranks }).finally(() => run.dispose());
      },
      isDistributed,
    );
    for (const warning of outcome.warnings ?? []) terminal.log(`Warning: ${warning}`);
    if (outcome.error) terminal.log(`tenel: ${outcome.error}`);
    if (outcome.status === "interrupted" && flags.checkpoints) {
      terminal.log("To go on, give the same command with --resume in place of any --force.");
    }
    terminal.result(
      summary,
      `${describeOutcome(outcome, read.kind.timeUnit)}\nReport: ${folder.pathOf(reportFile)}`,
    );
    terminal.exitCode = exitCodes[outcome.status];
  } finally {
    claimed?.release();
    device.dispose();
  }
}

function describePlan({ facts, bytes }: CasePlan): string {
  const all: Fact[] = [...Object.values(facts), { label: "Memory", value: formatBytes(bytes) }];
  return formatColumns(all.map(({ label, value, unit }) => ["", label, formatValue(value, unit)]));
}
