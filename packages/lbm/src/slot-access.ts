import { type KernelArray, portable } from "@tenel/device";
import { flagBits } from "./flags.ts";
import type { Access } from "./streaming.ts";

/** The contents of a site's slots. */
export const load = portable(
  { flagBits },
  ({ flagBits }) =>
    (populations: KernelArray, i: number, flags: number, { direct, linked }: Access): number[] => {
      const f = direct.map((offset) => populations[offset + i]);
      if (linked && flags & flagBits.links) {
        for (let q = 0; q < f.length; q++) if (flags & (1 << q)) f[q] = populations[linked[q] + i];
      }
      return f;
    },
);

/** Puts a value into each of a site's slots. */
export const store = portable(
  { flagBits },
  ({ flagBits }) =>
    (
      populations: KernelArray,
      i: number,
      flags: number,
      access: Access,
      values: number[],
    ): void => {
      const { direct, linked } = access;
      if (linked && flags & flagBits.links) {
        for (let q = 0; q < values.length; q++) {
          if (flags & (1 << q)) populations[linked[q] + i] = values[q];
          else populations[direct[q] + i] = values[q];
        }
      } else {
        for (let q = 0; q < values.length; q++) populations[direct[q] + i] = values[q];
      }
    },
);

/** The populations in the order of the slots that they leave by. */
export function reversed(f: number[]): number[] {
  return f.map((_, q) => f[f.length - 1 - q]);
}
