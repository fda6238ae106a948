import {
  type Communicator,
  createDevice,
  type Device,
  DeviceError,
  type Precision,
} from "@tenel/device";
import type { DeviceFlags } from "./device-flags.ts";
import { UsageError } from "./failure.ts";

/** The device that the flags ask for, in the precision that some work needs, if it needs one. */
export async function openDevice(
  flags: DeviceFlags & { readonly communicator?: Communicator },
  needed?: Precision,
  work = "this case",
): Promise<Device> {
  const { backend, threads, communicator, precision = needed } = flags;
  if (needed && precision !== needed) {
    throw new UsageError(`${work} needs ${needed}; leave out --precision`);
  }
  try {
    return await createDevice({ backend, threads, precision, communicator });
  } catch (error) {
    if (!(error instanceof DeviceError || error instanceof RangeError)) throw error;
    throw new UsageError(error.message);
  }
}

export function describeDevice({ backend, description, communicator }: Device): string {
  const ranks = communicator.size > 1 ? `, on each of ${communicator.size} ranks` : "";
  return `the ${backend} back end (${description})${ranks}`;
}
