import { Share } from "@tenel/containers";
import type { DeviceArray } from "@tenel/device";
import { fitsArray, type ModelState, restoreArray, type SharedArray } from "@tenel/time-stepping";
import type { Lattice } from "./lattice.ts";
import { Streaming, type StreamingName } from "./streaming.ts";

export type StateArray = DeviceArray | SharedArray;
export type StateArrays = Readonly<Record<string, StateArray>>;

/** Where a rank's slots lie among those of one process. */
export function shareOfSlots(lattice: Lattice, name: StreamingName | undefined): Share | undefined {
  const { grid, set, part, streaming } = lattice;
  if (!part.share) return undefined;
  const whole = new Streaming(grid, set, name);
  return new Share(whole.length, function* () {
    for (const run of part.runs()) {
      for (const [at, start] of streaming.starts.entries()) {
        yield { ...run, whole: run.whole + whole.starts[at], local: run.local + start };
      }
    }
  });
}

export function numbered(name: string, arrays: readonly StateArray[]): StateArrays {
  return Object.fromEntries(arrays.map((array, at) => [`${name}${at}`, array]));
}

/** Returns the number of steps. */
export function restoreArrays(arrays: StateArrays, state: ModelState): number {
  const entries = Object.entries(arrays);
  const fit = entries.every(([name, array]) => fitsArray(array, state[name]));
  if (typeof state.steps !== "number" || !fit) {
    throw new RangeError("this state is of a lattice with another grid or other boundaries");
  }
  for (const [name, array] of entries) restoreArray(array, state[name]);
  return state.steps;
}
