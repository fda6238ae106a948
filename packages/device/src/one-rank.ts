import type { Device } from "./device.ts";

/** Reductions span a device's ranks, so what each of them held whole would count many times. */
export function requireOneRank(device: Device, what: string): void {
  const { size } = device.communicator;
  if (size === 1) return;
  throw new RangeError(
    `${what} runs in one process, but its device has ${size} ranks; give it a device without a ` +
      "communicator",
  );
}
