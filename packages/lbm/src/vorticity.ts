import { GhostExchange } from "@tenel/containers";
import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { ghostLinks } from "@tenel/ndarray";
import { derivative, type Neighbourhood, neighbourhoodOf } from "./differences.ts";
import { flagBits } from "./flags.ts";
import type { Lattice } from "./lattice.ts";

interface Curl {
  readonly velocity: readonly KernelArray[];
  /** In 2D, only the component along z. */
  readonly vorticity: readonly KernelArray[];
  readonly around: Neighbourhood;
}

const curlAtSite = portable(
  { derivative, flagBits },
  ({ derivative, flagBits }) =>
    (i: number, { velocity, vorticity, around }: Curl): void => {
      if (around.flags[i] & flagBits.idle) return;
      vorticity.forEach((component, axis) => {
        const [a, b] = vorticity.length === 1 ? [0, 1] : [(axis + 1) % 3, (axis + 2) % 3];
        component[i] =
          derivative(velocity[b], i, a, around) - derivative(velocity[a], i, b, around);
      });
    },
);

const clearGhost = portable(
  { flagBits },
  ({ flagBits }) =>
    (i: number, { velocity, around }: Curl): void => {
      if (around.flags[i] & flagBits.ghost) for (const component of velocity) component[i] = 0;
    },
);

/** Gives a function that finds ∇ × u, in arrays that the lattice owns. */
export function curlOn(
  lattice: Lattice,
  periodic: readonly boolean[],
): (velocity: readonly DeviceArray[]) => Promise<DeviceArray[]> {
  const { device, grid, part, precision, flags } = lattice;
  const { shape, size } = part;
  const vorticity = Array.from({ length: grid.dimension === 2 ? 1 : 3 }, () =>
    lattice.allocate(size),
  );
  const around = neighbourhoodOf({ shape, size, spacing: grid.spacing }, periodic, flags);
  const ghosts = part.share && lattice.own(new GhostExchange(device, precision, ghostLinks(part)));
  return async (velocity) => {
    if (ghosts) for (const component of velocity) await ghosts.exchange(component);
    device.parallelFor(size, curlAtSite, { velocity, vorticity, around });
    if (ghosts) device.parallelFor(size, clearGhost, { velocity, vorticity, around });
    return vorticity;
  };
}
