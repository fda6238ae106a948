import type { DeviceArray } from "@tenel/device";
import { fitsArray, type ModelState } from "@tenel/time-stepping";

/** Refuses a state that lacks one of the arrays or numbers, before any of it is restored. */
export function requireState(
  layer: string,
  state: ModelState,
  arrays: Readonly<Record<string, DeviceArray>>,
  numbers: readonly string[],
): void {
  const fits =
    Object.entries(arrays).every(([name, array]) => fitsArray(array, state?.[name])) &&
    numbers.every((name) => Number.isFinite(state[name]));
  if (fits) return;
  throw new RangeError(
    `the saved state does not fit the ${layer}; restore it with the set-up that it came from`,
  );
}
