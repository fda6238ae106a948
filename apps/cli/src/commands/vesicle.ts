import {
  type AnyShape,
  branchNames,
  equilibriumShape,
  sweepBranches,
  type VesicleMethodName,
  type VesicleOptions,
  vesicleMethods,
} from "@tenel/vesicle/axisymmetric";
import { type Command, Option } from "commander";
import { addDeviceOptions, type DeviceFlags } from "../device-flags.ts";
import { UsageError } from "../failure.ts";
import type { Terminal } from "../terminal.ts";
import {
  type Answer,
  describeShape,
  describeSweep,
  summarise,
  warningsIn,
} from "../vesicle/answer.ts";
import type { Context } from "./context.ts";

interface Flags extends VesicleOptions, DeviceFlags {
  readonly method?: VesicleMethodName;
  readonly spacing?: number;
  readonly interfaceWidth?: number;
  readonly margin?: number;
  readonly end?: number;
  readonly reducedVolume?: number;
  readonly sweep?: readonly [number, number];
  readonly out?: string;
  readonly force?: boolean;
}

const flagsOf3d = ["spacing", "interfaceWidth", "margin", "end"] as const;
const decimal = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

export function addVesicle(program: Command, context: Context): void {
  const command = program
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
    .option(
      "--spacing <h>",
      "of a 3D method's grid or elements, at area 4π",
      numberFor("--spacing"),
    )
    .option(
      "--interface-width <ε>",
      "of the phase field, at area 4π",
      numberFor("--interface-width"),
    )
    .option("--margin <length>", "more room around the membrane on a grid", numberFor("--margin"))
    .option(
      "--end <time>",
      "when a 3D method stops at the latest (default: 5)",
      numberFor("--end"),
    );
  addDeviceOptions(command)
    .option("--out <dir>", "a folder for the surface and a report (default: write nothing)")
    .option("--force", "overwrite earlier results")
    .action((flags: Flags) => answerFlags(flags, context));
}

function numberFor(flag: string): (text: string) => number {
  return (text) => {
    if (decimal.test(text)) return Number(text);
    throw new UsageError(`${flag} cannot be ${JSON.stringify(text)}; give a number, such as 0.8`);
  };
}

function parseSweep(text: string): number[] {
  const ends = text.split(":");
  if (ends.length === 2 && ends.every((end) => decimal.test(end))) return ends.map(Number);
  throw new UsageError(
    `--sweep cannot be ${JSON.stringify(text)}; give two reduced volumes, as in 0.55:1`,
  );
}

async function answerFlags(flags: Flags, { terminal }: Context): Promise<void> {
  const { reducedVolume, sweep, out, method = "axisymmetric", spontaneousCurvature = 0 } = flags;
  if (reducedVolume === undefined && !sweep) {
    throw new UsageError("give --reduced-volume, such as 0.8, or --sweep, such as 0.55:1");
  }
  if (sweep && method !== "axisymmetric") {
    throw new UsageError(`the ${method} method finds one shape; leave out --sweep or --method`);
  }
  const idle = flagsOf3d.find((key) => flags[key] !== undefined);
  if (idle && method === "axisymmetric") {
    const flag = `--${idle.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
    throw new UsageError(`the axisymmetric method takes no ${flag}; choose a --method that does`);
  }
  const files = out === undefined ? undefined : await import("../vesicle/files.ts");
  const folder = await files?.claimFolder(out as string, flags.force);
  const answer: Answer = {
    method,
    spontaneousCurvature,
    shape:
      reducedVolume === undefined ? undefined : await findShape(reducedVolume, flags, terminal),
    sweep: sweep && sweepBranches(...sweep, flags),
  };
  const report = folder && (await files?.writeAnswer(answer, folder));
  for (const warning of warningsIn(answer)) terminal.log(`Warning: ${warning}`);
  const text = [
    answer.shape && describeShape(answer.shape),
    answer.sweep && describeSweep(answer.sweep),
    report ? `Report: ${report}` : "For files and pictures, add --out DIR.",
  ];
  terminal.result(summarise(answer, folder?.files ?? []), text.filter(Boolean).join("\n"));
}

async function findShape(
  reducedVolume: number,
  flags: Flags,
  terminal: Terminal,
): Promise<AnyShape> {
  const { method = "axisymmetric" } = flags;
  if (method === "axisymmetric") return equilibriumShape(reducedVolume, flags);
  const { relaxAt } = await import("../vesicle/relax.ts");
  return relaxAt(reducedVolume, { ...flags, method }, terminal);
}
