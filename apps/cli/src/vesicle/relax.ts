import { DeviceError } from "@tenel/device";
import {
  precisionOf,
  type RelaxationOptions,
  type RelaxedShape,
  relaxShape,
  startOfBranch,
  type VesicleOptions,
} from "@tenel/vesicle";
import { describeDevice, openDevice } from "../device.ts";
import type { DeviceFlags } from "../device-flags.ts";
import { Interruption, UsageError } from "../failure.ts";
import { interruptible } from "../run/interruption.ts";
import { showOpenProgress } from "../run/progress.ts";
import type { Terminal } from "../terminal.ts";

type Flags = DeviceFlags & VesicleOptions & RelaxationOptions;

/** The shape at a reduced volume, by one of the methods that work in 3D. */
export async function relaxAt(
  reducedVolume: number,
  flags: Flags & Required<Pick<Flags, "method">>,
  terminal: Terminal,
): Promise<RelaxedShape> {
  const start = startOfBranch(reducedVolume, flags);
  const device = await openDevice(flags, precisionOf(flags.method), `the ${flags.method} method`);
  try {
    terminal.log(`Relaxing by the ${flags.method} method on ${describeDevice(device)}`);
    if (device.fallbackReason) terminal.log(`Fallback: ${device.fallbackReason}`);
    return await interruptible(terminal, async (signal) => {
      const onProgress = showOpenProgress(terminal, "");
      const shape = await relaxShape(device, start, { ...flags, signal, onProgress });
      if (signal.aborted) throw new Interruption("interrupted before the shape had settled");
      return shape;
    });
  } catch (error) {
    if (!(error instanceof DeviceError && error.reason === "memory")) throw error;
    throw new UsageError(error.message);
  } finally {
    device.dispose();
  }
}
