import type { DeviceArray, HostArray } from "@tenel/device";
import type { ModelState } from "@tenel/time-stepping";

export type StateArrays = Readonly<Record<string, DeviceArray>>;

export function numbered(name: string, arrays: readonly DeviceArray[]): StateArrays {
  return Object.fromEntries(arrays.map((array, at) => [`${name}${at}`, array]));
}

/** Returns the number of steps. */
export function restoreArrays(arrays: StateArrays, state: ModelState): number {
  const entries = Object.entries(arrays);
  const fits = ([name, array]: [string, DeviceArray]): boolean =>
    (state[name] as HostArray | undefined)?.length === array.length;
  if (typeof state.steps !== "number" || !entries.every(fits)) {
    throw new RangeError("this state is of a lattice with another grid or other boundaries");
  }
  for (const [name, array] of entries) array.write(state[name] as HostArray);
  return state.steps;
}
