import { type KernelArray, portable } from "@tenel/device";
import { derivative, type Neighbourhood } from "./differences.ts";
import { flagBits } from "./flags.ts";

interface Curl {
  readonly velocity: readonly KernelArray[];
  /** In 2D, only the component along z. */
  readonly vorticity: readonly KernelArray[];
  readonly around: Neighbourhood;
}

export const curlAtSite = portable(
  { derivative, flagBits },
  ({ derivative, flagBits }) =>
    (i: number, { velocity, vorticity, around }: Curl): void => {
      if (around.flags[i] & flagBits.solid) return;
      vorticity.forEach((component, axis) => {
        const [a, b] = vorticity.length === 1 ? [0, 1] : [(axis + 1) % 3, (axis + 2) % 3];
        component[i] =
          derivative(velocity[b], i, a, around) - derivative(velocity[a], i, b, around);
      });
    },
);
