import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import {
  FileFormatError,
  readMatrixMarket,
  readMatrixMarketVector,
  writeMatrixMarket,
} from "@tenel/io";
import { readFileBytes, writeFileAtomically } from "@tenel/io/node";
import {
  methodNames,
  preconditionerNames,
  type Solution,
  type SolveOptions,
  solve,
} from "@tenel/sparse-solvers";
import { type Command, InvalidArgumentError, Option } from "commander";
import { openDevice } from "../device.ts";
import { addDeviceOptions, type DeviceFlags } from "../device-flags.ts";
import { exitCodes, OutputError, systemReason, UsageError } from "../failure.ts";
import { formatDuration, formatNumber } from "../format.ts";
import type { Terminal } from "../terminal.ts";
import type { Context } from "./context.ts";

interface Flags extends DeviceFlags, Omit<SolveOptions, "device"> {
  readonly rhs?: string;
  readonly out?: string;
  readonly force?: boolean;
  readonly maxBytes?: number;
}

export function addSolve(program: Command, { terminal }: Context): void {
  const choice = (flag: string, names: readonly string[]): Option =>
    new Option(`--${flag} <name>`, "by default chosen to suit the matrix").choices(names);
  const command = program
    .command("solve")
    .description("solve a sparse linear system")
    .argument("<matrix>", "a Matrix Market file; may be gzipped")
    .option("--rhs <file>", "the right-hand side (default: all ones)")
    .option("--out <file>", "where to write the solution")
    .option("--force", "overwrite that file if it exists")
    .addOption(choice("method", methodNames))
    .addOption(choice("preconditioner", preconditionerNames))
    .option("--tolerance <t>", "of the relative residual (default: 1e-8)", positiveNumber)
    .option("--max-iterations <n>", "of each iterative solve", positiveNumber)
    .option("--block-size <n>", "the unknowns of a node, for amg and block-jacobi", positiveNumber)
    .option("--max-bytes <n>", "how far compressed data may expand", positiveNumber);
  addDeviceOptions(command).action(async (file: string, flags: Flags) => {
    try {
      await solveFile(terminal, file, flags);
    } catch (error) {
      if (!(error instanceof FileFormatError && isNonFinite(error))) throw error;
      reportFailure(terminal, "refused", { converged: false, reason: "non-finite" }, error.message);
    }
  });
}

function positiveNumber(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a number above 0.");
}

/** The reader stops at such a value, and so can name its line. */
function isNonFinite({ fault }: FileFormatError): boolean {
  return /finite number.*"[-+]?(nan|inf|infinity|[\d.]+e\+?\d+)"/i.test(fault);
}

async function solveFile(terminal: Terminal, file: string, flags: Flags): Promise<void> {
  const { rhs, out, maxBytes } = flags;
  if (out !== undefined && !flags.force && existsSync(out)) {
    throw new UsageError(`${out} exists; name another file, or overwrite it with --force`);
  }
  const matrix = readMatrixMarket(await readFileBytes(file), { name: file, maxBytes });
  const { rows } = matrix;
  const b =
    rhs === undefined
      ? new Float64Array(rows).fill(1)
      : readMatrixMarketVector(await readFileBytes(rhs), { name: rhs, maxBytes });
  if (b.length !== rows) {
    throw new UsageError(`${rhs} has ${b.length} values; give one for each of the ${rows} rows`);
  }
  const device = await openDevice(flags);
  const began = performance.now();
  const { x, message, ...outcome } = await solve(matrix, b, { ...flags, device })
    .catch((error) => {
      throw error instanceof RangeError ? new UsageError(error.message) : error;
    })
    .finally(() => device.dispose());
  const seconds = (performance.now() - began) / 1000;
  const facts = { rows, ...outcome, seconds };
  if (!outcome.converged) {
    const status = outcome.method || outcome.reason === "singular" ? "failed" : "refused";
    const progress = outcome.iterations > 0 ? ` (${describe(outcome)})` : "";
    return reportFailure(
      terminal,
      status,
      facts,
      `${file}: ${outcome.reason}: ${message}${progress}`,
    );
  }
  if (out !== undefined) await writeSolution(out, x);
  const written = out === undefined ? "" : `\nWrote ${out}`;
  terminal.result(
    { status: "finished", ...facts, file: out },
    `Solved ${formatNumber(rows)} rows in ${formatDuration(seconds)}: ${describe(outcome)}${written}`,
  );
}

function describe(outcome: Omit<Solution, "x" | "message">): string {
  const { method, preconditioner, iterations, residual } = outcome;
  const isPlain = preconditioner === "none" || preconditioner === method;
  const steps = `${formatNumber(iterations)} iteration${iterations === 1 ? "" : "s"}`;
  const name = isPlain ? method : `${method} with ${preconditioner}`;
  return `${name}, ${steps}, residual ${formatNumber(residual)}`;
}

function reportFailure(
  terminal: Terminal,
  status: "failed" | "refused",
  facts: object,
  error: string,
): void {
  terminal.log(`tenel: ${error}`);
  terminal.result({ status, ...facts, error });
  terminal.exitCode = exitCodes[status];
}

async function writeSolution(file: string, x: Float64Array): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFileAtomically(file, writeMatrixMarket(x));
  } catch (error) {
    throw new OutputError(`cannot write ${file}: ${systemReason(error)}; name another file`);
  }
}
