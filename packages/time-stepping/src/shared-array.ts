import { createHostArray, type DeviceArray, type HostArray } from "@tenel/device";
import type { BorrowedState, ModelState, SharedArray } from "./model.ts";

/** Saved arrays of which only this rank's share was read, with their whole lengths. */
const wholeLengths = new WeakMap<object, number>();

export function isShared(value: BorrowedState[string] | undefined): value is SharedArray {
  return typeof (value as SharedArray | undefined)?.share?.collect === "function";
}

/** An array of a state: with its share in a distributed run, and else as it is. */
export function withShare(
  array: DeviceArray,
  share: SharedArray["share"] | undefined,
): DeviceArray | SharedArray {
  return share ? { array, share } : array;
}

/** Room for this rank's share of a saved array, which `restoreArray` takes as it is. */
export function roomForShare({ array, share }: SharedArray): HostArray {
  const values = createHostArray(array.type, array.length);
  wholeLengths.set(values, share.wholeLength);
  return values;
}

export function wholeLengthOf(target: DeviceArray | SharedArray): number {
  return isShared(target) ? target.share.wholeLength : target.length;
}

export function fitsArray(
  target: DeviceArray | SharedArray,
  saved: ModelState[string] | undefined,
): boolean {
  if (!ArrayBuffer.isView(saved)) return false;
  return (wholeLengths.get(saved) ?? saved.length) === wholeLengthOf(target);
}

/**
 * For `restoreState`: writes a saved array, or this rank's share of it with the ghosts. It also
 * takes what a checkpoint gives for a `SharedArray`, which is that share alone.
 */
export function restoreArray(target: DeviceArray | SharedArray, saved: ModelState[string]): void {
  if (!fitsArray(target, saved)) {
    throw new RangeError(
      `the saved state lacks an array of ${wholeLengthOf(target)} values; restore it with the ` +
        "set-up that it came from",
    );
  }
  let values = saved as HostArray;
  if (isShared(target) && !wholeLengths.has(values)) {
    values = roomForShare(target);
    target.share.pick(saved as HostArray, 0, values);
  }
  (isShared(target) ? target.array : target).write(values);
}
