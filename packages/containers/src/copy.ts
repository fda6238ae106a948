import type { DeviceArray, KernelArray } from "@tenel/device";
import { requireUnshifted } from "./overlap.ts";

const copyKernel = (i: number, { target, source }: Record<string, KernelArray>): void => {
  target[i] = source[i];
};

/** `target = source`, converting between element types. The two must not partly overlap. */
export function copy(target: DeviceArray, source: DeviceArray): void {
  if (target.length !== source.length) {
    throw new RangeError(
      `cannot copy ${source.length} elements into ${target.length}; take a view of the longer array`,
    );
  }
  requireUnshifted(target, source);
  target.device.parallelFor(target.length, copyKernel, { target, source });
}
