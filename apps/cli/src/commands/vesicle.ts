import { quote } from "@tenel/cases";
import {
  branchNames,
  equilibriumShape,
  sweepBranches,
  type VesicleOptions,
  vesicleMethods,
} from "@tenel/vesicle";
import { type Command, Option } from "commander";
import { UsageError } from "../failure.ts";
import { reportFile } from "../run/execute.ts";
import { OutputFolder } from "../run/output-folder.ts";
import {
  type Answer,
  describeShape,
  describeSweep,
  summarise,
  warningsOf,
} from "../vesicle/answer.ts";
import { vesicleFiles, writeAnswer } from "../vesicle/files.ts";
import type { Context } from "./context.ts";

interface Flags extends VesicleOptions {
  readonly reducedVolume?: number;
  readonly sweep?: readonly [number, number];
  readonly out?: string;
  readonly force?: boolean;
}

const decimal = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

export function addVesicle(program: Command, context: Context): void {
  program
    .command("vesicle")
    .description("find the equilibrium shape of a vesicle")
    .option(
      "--reduced-volume <v>",
      "the volume over that of a sphere of the same area",
      numberFor("--reduced-volume"),
    )
    .option("--sweep <from:to>", "the energy diagram between two reduced volumes", parseSweep)
    .addOption(
      new Option("--branch <name>", "the family (default: the lowest)").choices(branchNames),
    )
    .addOption(
      new Option("--method <name>", "the solver (default: axisymmetric)").choices(vesicleMethods),
    )
    .option(
      "--spontaneous-curvature <c>",
      "the preferred k₁ + k₂ at area 4π (default: 0)",
      numberFor("--spontaneous-curvature"),
    )
    .option("--out <dir>", "a folder for the surface and a report (default: write nothing)")
    .option("--force", "overwrite earlier results")
    .action((flags: Flags) => answerFlags(flags, context));
}

function numberFor(flag: string): (text: string) => number {
  return (text) => {
    if (decimal.test(text)) return Number(text);
    throw new UsageError(`${flag} cannot be ${quote(text)}; give a number, such as 0.8`);
  };
}

function parseSweep(text: string): number[] {
  const ends = text.split(":");
  if (ends.length === 2 && ends.every((end) => decimal.test(end))) return ends.map(Number);
  throw new UsageError(`--sweep cannot be ${quote(text)}; give two reduced volumes, as in 0.55:1`);
}

async function answerFlags(flags: Flags, { terminal }: Context): Promise<void> {
  const { reducedVolume, sweep, out, method = "axisymmetric", spontaneousCurvature = 0 } = flags;
  if (reducedVolume === undefined && !sweep) {
    throw new UsageError("give --reduced-volume, such as 0.8, or --sweep, such as 0.55:1");
  }
  const folder =
    out === undefined ? undefined : await OutputFolder.claim(out, flags.force, vesicleFiles);
  const answer: Answer = {
    method,
    spontaneousCurvature,
    shape: reducedVolume === undefined ? undefined : equilibriumShape(reducedVolume, flags),
    sweep: sweep && sweepBranches(...sweep, flags),
  };
  if (folder) await writeAnswer(answer, folder);
  for (const warning of warningsOf(answer)) terminal.log(`Warning: ${warning}`);
  const text = [
    answer.shape && describeShape(answer.shape),
    answer.sweep && describeSweep(answer.sweep),
    folder ? `Report: ${folder.pathOf(reportFile)}` : "For files and pictures, add --out DIR.",
  ];
  terminal.result(summarise(answer, folder?.files ?? []), text.filter(Boolean).join("\n"));
}
