import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { DeviceError, probeBackends } from "@tenel/device";
import { provideGpu } from "./chromium.ts";

/** A command that runs the files of a folder, each of which default-exports a source of rows. */
export interface CaseCommand<Row> {
  readonly usage: string;
  readonly folder: string;
  /** Besides --backend, --json and --help. */
  readonly flags: Record<string, { type: "boolean" | "string"; default?: boolean }>;
  readonly choices?: Record<string, readonly string[]>;
  readonly columns: Record<string, (row: Row & { name: string }) => string>;
  hasFailed?(row: Row): boolean;
  /** The row that stands for a case that threw, if the command has one. */
  errorRow?(message: string): Row;
}

class UsageError extends Error {}

/** Returns the exit code: 0 done, 1 a case or a row failed, 2 bad input. */
export async function runCases<Row>(command: CaseCommand<Row>, argv: string[]): Promise<number> {
  try {
    const { names, json, help, options } = await readArguments(command, argv);
    if (help) {
      console.log(`usage: ${command.usage}\nnames: ${names.join(", ")}`);
      return 0;
    }
    const { rows, hasThrown } = await withoutStdout(() => collectRows(command, names, options));
    const failures = rows.filter((row) => command.hasFailed?.(row)).length;
    console.log(json ? JSON.stringify(rows, undefined, 2) : formatTable(command.columns, rows));
    if (failures > 0) console.error(`${failures} of ${rows.length} rows failed`);
    return hasThrown || failures > 0 ? 1 : 0;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    console.error(`${error.message}\nusage: ${command.usage}`);
    return 2;
  }
}

async function readArguments<Row>(command: CaseCommand<Row>, argv: string[]) {
  const { values, positionals } = parseFlags(command.flags, argv);
  const { json, help, ...options } = values;
  const known = readdirSync(command.folder)
    .filter((file) => file.endsWith(".ts") && !file.endsWith(".test.ts"))
    .map((file) => file.slice(0, -".ts".length))
    .sort();
  for (const name of positionals) requireChoice("case", name, known);
  for (const [flag, choices] of Object.entries(command.choices ?? {})) {
    if (flag in options) requireChoice(flag, options[flag], choices);
  }
  if (options.backend !== undefined) await requireBackend(options.backend);
  const names = positionals.length > 0 ? [...new Set(positionals)] : known;
  return { names, json, help, options };
}

function parseFlags(flags: CaseCommand<unknown>["flags"], args: string[]) {
  const options = {
    ...flags,
    backend: { type: "string" },
    json: { type: "boolean" },
    help: { type: "boolean", short: "h" },
  } as const;
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.split(". ")[0]);
  }
}

function requireChoice(what: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new UsageError(`there is no ${what} "${value}"; choose from ${choices.join(", ")}`);
}

async function requireBackend(name: string): Promise<void> {
  if (name === "webgpu") await provideGpu();
  const statuses = await probeBackends();
  const names = statuses.map(({ backend }) => backend);
  requireChoice("back end", name, names);
  const { available, detail } = statuses[names.indexOf(name)];
  if (!available) throw new UsageError(`the ${name} back end is not available: ${detail}`);
}

/** A case that throws, or gives no rows, fails without stopping the others. */
async function collectRows<Row>(command: CaseCommand<Row>, names: string[], options: object) {
  const rows: (Row & { name: string })[] = [];
  let hasThrown = false;
  for (const name of names) {
    const began = performance.now();
    try {
      const module = await import(pathToFileURL(join(command.folder, `${name}.ts`)).href);
      const found: Row[] = await module.default({ ...options });
      if (!(found?.length > 0)) throw new Error("the case gave no rows");
      rows.push(...found.map((row) => ({ name, ...row })));
      console.error(`${name}: ${((performance.now() - began) / 1000).toFixed(1)} s`);
    } catch (error) {
      hasThrown = true;
      console.error(`${name} failed:`, error instanceof DeviceError ? error.message : error);
      if (command.errorRow) rows.push({ name, ...command.errorRow(String(error)) });
    }
  }
  return { rows, hasThrown };
}

/** Sends whatever the work prints to standard error, so that standard output is only the result. */
async function withoutStdout<T>(work: () => Promise<T>): Promise<T> {
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    return await work();
  } finally {
    process.stdout.write = write;
  }
}

function formatTable<Row>(columns: Record<string, (row: Row) => string>, rows: Row[]): string {
  const cells = Object.values(columns);
  const lines = [Object.keys(columns), ...rows.map((row) => cells.map((cell) => cell(row)))];
  const widths = cells.map((_, at) => Math.max(...lines.map((line) => line[at].length)));
  const pad = (line: string[]) => line.map((text, at) => text.padEnd(widths[at])).join("  ");
  return lines.map((line) => pad(line).trimEnd()).join("\n");
}

/** A figure to four digits. */
export function formatFigure(value: number): string {
  const rounded = Number(Number(value).toPrecision(4));
  const size = Math.abs(rounded);
  return size > 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
}
