import type { DeviceArray } from "@tenel/device";

/** Refuses a source that shares only some of its elements with a target of the same length. */
export function requireUnshifted(target: DeviceArray, source: DeviceArray): void {
  const shift = Math.abs(source.offsetFrom(target) ?? 0);
  if (shift === 0 || shift >= target.length) return;
  throw new RangeError(
    `the source overlaps the target, shifted by ${shift}, so elements would be read while they ` +
      "are written; copy the source to a second array first",
  );
}
