import { type Case, quote } from "@tenel/cases";
import { createDevice, type Device, DeviceError, type DeviceOptions } from "@tenel/device";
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
  throw new UsageError(`--threads cannot be ${quote(text)}; give a whole number from 1 up`);
}

/** The device that the flags ask for, in the precision that the case needs, if it needs one. */
export async function openDevice(
  flags: DeviceFlags,
  given?: Pick<Case, "kind" | "input">,
): Promise<Device> {
  const needed = given?.kind.precision?.(given.input);
  const { backend, threads, precision = needed } = flags;
  if (needed && precision !== needed) {
    throw new UsageError(`this ${given?.kind.name} case needs ${needed}; leave out --precision`);
  }
  try {
    return await createDevice({ backend, threads, precision });
  } catch (error) {
    if (!(error instanceof DeviceError || error instanceof RangeError)) throw error;
    throw new UsageError(error.message);
  }
}

export function describeDevice({ backend, description }: Device): string {
  return `the ${backend} back end (${description})`;
}
