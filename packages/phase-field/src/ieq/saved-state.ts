import type { DeviceArray } from "@tenel/device";
import type { ModelState } from "@tenel/time-stepping";

type Arrays = Readonly<Record<string, DeviceArray>>;

export async function saveState(numbers: object, arrays: Arrays): Promise<ModelState> {
  const read = Object.entries(arrays).map(async ([key, array]) => [key, await array.read()]);
  return { ...numbers, ...Object.fromEntries(await Promise.all(read)) };
}

/** Overwrites the numbers and the arrays, or nothing if the state does not fit them. */
export function restoreState(state: ModelState, numbers: object, arrays: Arrays): void {
  const saved = (key: string) => state[key] as ArrayLike<number>;
  const misfit =
    Object.keys(numbers).find((key) => typeof state[key] !== "number") ??
    Object.keys(arrays).find((key) => saved(key)?.length !== arrays[key].length);
  if (misfit !== undefined) {
    throw new RangeError(
      `the saved state has no "${misfit}" that fits this model; ` +
        "restore it into a model with the grid and the options that it came from",
    );
  }
  for (const key of Object.keys(numbers)) Object.assign(numbers, { [key]: state[key] });
  for (const [key, array] of Object.entries(arrays)) array.write(saved(key));
}

/** A model whose time is its steps times their length would jump in time with another length. */
export function requireSameStep({ timeStep: saved }: ModelState, timeStep: number): void {
  if (saved === undefined || saved === timeStep) return;
  throw new RangeError(
    `the saved state has a timeStep of ${saved}, and this model one of ${timeStep}; ` +
      "restore it into a model with the same",
  );
}
