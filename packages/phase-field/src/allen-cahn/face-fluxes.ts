/** The central differences in flux form of Eichler et al. (2020), equations 3.8 to 3.12. */
import { type KernelArray, portable } from "@tenel/device";
import { type Quantity, quantityAt } from "@tenel/time-stepping";
import { along, type Box, beside, siteOf, valueAt } from "../stencil.ts";
import { type SharpeningOptions, sharpening } from "./sharpening-flux.ts";

interface Balance {
  readonly box: Box;
  /** For each axis, through the high face of each site's cell. */
  readonly fluxes: readonly KernelArray[];
}

interface Transport extends Balance, SharpeningOptions {
  readonly phase: KernelArray;
  readonly velocity: readonly (Quantity | KernelArray)[];
  /** The first site's position, for the axes that the grid has. */
  readonly first: readonly number[];
  readonly time: number;
}

/** φ u along an axis, at a site. */
const carried = portable(
  { siteOf, quantityAt },
  ({ siteOf, quantityAt }) =>
    (index: number[], axis: number, { phase, velocity, first, box, time }: Transport): number => {
      const [x, y = 0, z = 0] = first.map((start, each) => start + index[each] * box.spacing);
      const site = siteOf(index, box);
      const part = velocity[axis];
      return (
        phase[site] * (typeof part === "object" ? part[site] : quantityAt(part, x, y, z, time))
      );
    },
);

export const findFluxes = portable(
  { along, beside, siteOf, valueAt, carried, sharpening },
  ({ along, beside, siteOf, valueAt, carried, sharpening }) =>
    (i: number, j: number, k: number, it: Transport): void => {
      const { phase, box } = it;
      const index = [i, j, k];
      const site = siteOf(index, box);
      it.fluxes.forEach((flux, axis) => {
        const ahead = along(axis, 1);
        const next = valueAt(phase, index, ahead, box);
        const bothSides = (aside: number[]): number => {
          const corner = aside.map((offset, each) => offset + ahead[each]);
          return valueAt(phase, index, aside, box) + valueAt(phase, index, corner, box);
        };
        const gradient = box.periodic.map((_, each) => {
          if (each === axis) return (next - phase[site]) * (1 / box.spacing);
          return (bothSides(along(each, 1)) - bothSides(along(each, -1))) * (0.25 / box.spacing);
        });
        const beyond = beside((at) => carried(at, axis, it), index, ahead, box);
        const total =
          (carried(index, axis, it) + beyond) / 2 -
          it.mobility * gradient[axis] +
          sharpening((phase[site] + next) / 2, gradient, it)[axis];
        const isWall = !box.periodic[axis] && index[axis] === box.shape[axis] - 1;
        flux[site] = isWall ? 0 : total;
      });
    },
);

interface Stage extends Balance {
  /** Each target becomes its base plus its weight times ∂φ/∂t. */
  readonly updates: readonly { target: KernelArray; base: KernelArray; weight: number }[];
}

/** A low wall takes the flux of the high one, which is zero. */
export const addRate = portable(
  { along, siteOf, valueAt },
  ({ along, siteOf, valueAt }) =>
    (i: number, j: number, k: number, it: Stage): void => {
      const box = { ...it.box, periodic: it.box.periodic.map(() => true) };
      const site = siteOf([i, j, k], box);
      const inflow = it.fluxes.reduce(
        (sum, flux, axis) => sum + valueAt(flux, [i, j, k], along(axis, -1), box) - flux[site],
        0,
      );
      for (const { target, base, weight } of it.updates) {
        target[site] = base[site] + (weight / box.spacing) * inflow;
      }
    },
);
