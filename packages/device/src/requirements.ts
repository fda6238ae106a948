import type { Device } from "./device.ts";
import { DeviceError } from "./errors.ts";

/** Checks options by their names, as in `requirePositive({ timeStep })`. `where` follows a name. */
export function requirePositive(values: Readonly<Record<string, number>>, where = ""): void {
  for (const [name, value] of Object.entries(values)) {
    if (value > 0 && Number.isFinite(value)) continue;
    throw new RangeError(`${name}${where} must be a positive number, not ${value}`);
  }
}

export function requireNonNegative(values: Readonly<Record<string, number>>): void {
  for (const [name, value] of Object.entries(values)) {
    if (value >= 0 && Number.isFinite(value)) continue;
    throw new RangeError(`${name} must be a number from 0 up, not ${value}`);
  }
}

export function requireChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (choices.includes(value)) return;
  throw new RangeError(`${name} is ${JSON.stringify(value)}; use one of ${choices.join(", ")}`);
}

/** A misspelt key would otherwise close a boundary, or drop a parameter, in silence. */
export function requireKnownKeys(what: string, given: object, known: readonly string[]): void {
  const stray = Object.keys(given).find((key) => !known.includes(key));
  if (stray === undefined) return;
  throw new RangeError(`${what} takes no "${stray}"; its keys are ${known.join(", ")}`);
}

/** For a model that cannot work in f32. The reason completes "since …". */
export function requireF64(device: Device, model: string, reason: string): void {
  if (device.choosePrecision("f64") === "f64") return;
  throw new DeviceError(
    "precision",
    `${model} needs f64, since ${reason}; this ${device.backend} device computes in f32, so ` +
      'create one with { precision: "f64" }',
  );
}
