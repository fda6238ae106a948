import type { DeviceOptions } from "@tenel/device";
import { type Command, Option } from "commander";
import { UsageError } from "./failure.ts";

export type DeviceFlags = Pick<DeviceOptions, "backend" | "threads" | "precision">;

/** Adds the flags that choose a device. */
export function addDeviceOptions(command: Command): Command {
  const precision = new Option("--precision <p>", "of every model (default: what suits each)");
  return command
    .option("--backend <name>", "one that `tenel devices` lists (default: the fastest)")
    .option("--threads <n>", "the number of CPU threads (default: all cores)", parseThreads)
    .addOption(precision.choices(["f32", "f64"]));
}

function parseThreads(text: string): number {
  if (/^0*[1-9]\d*$/.test(text)) return Number(text);
  throw new UsageError(
    `--threads cannot be ${JSON.stringify(text)}; give a whole number from 1 up`,
  );
}
