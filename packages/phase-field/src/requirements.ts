import { type Device, DeviceError } from "@tenel/device";

export function requirePositive(values: Readonly<Record<string, number>>): void {
  for (const [name, value] of Object.entries(values)) {
    if (value > 0 && Number.isFinite(value)) continue;
    throw new RangeError(`${name} must be a positive number, not ${value}`);
  }
}

export function requireNonNegative(values: Readonly<Record<string, number>>): void {
  for (const [name, value] of Object.entries(values)) {
    if (value >= 0 && Number.isFinite(value)) continue;
    throw new RangeError(`${name} must be a number from 0 up, not ${value}`);
  }
}

export function requireMirrorImages(count: number): void {
  if ([1, 2, 4, 8].includes(count)) return;
  throw new RangeError(`mirrorImages must be 1, 2, 4 or 8, not ${count}`);
}

export function requireMembrane(initial: Float64Array): void {
  if ([1, -1].every((sign) => initial.some((value) => sign * value > 0))) return;
  throw new RangeError("initial has no membrane; make it positive inside and negative outside");
}

export function requireF64(device: Device, model: string, reason: string): void {
  if (device.precision === "f64") return;
  throw new DeviceError(
    "precision",
    `${model} needs f64, since ${reason}; this ${device.backend} device computes in f32, so ` +
      'create one with { precision: "f64" }',
  );
}
