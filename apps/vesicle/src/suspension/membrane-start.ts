import { requirePositive } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { MembraneMaterial } from "@tenel/phase-field";
import type { SuspensionOptions, VesicleStart } from "./options.ts";

/** Above 0.17 over the viscosity, bending limits no step. */
export function defaultMobility(dynamicViscosity: number): number {
  return 0.2 / dynamicViscosity;
}

/** With its defaults. */
export function materialOf(
  { spacing }: Pick<Grid, "spacing">,
  { membrane, dynamicViscosity }: Pick<SuspensionOptions, "membrane" | "dynamicViscosity">,
): MembraneMaterial {
  requirePositive({ dynamicViscosity });
  const { rigidity, areaModulus, adhesion = 0 } = membrane;
  const { interfaceWidth = 1.5 * spacing, mobility = defaultMobility(dynamicViscosity) } = membrane;
  return { rigidity, areaModulus, adhesion, interfaceWidth, mobility };
}

/** The profile of a shape. What reaches over a periodic side comes back through the other. */
export function phaseOf(
  start: VesicleStart,
  grid: Grid,
  periodic: readonly boolean[],
  width: number,
): (x: number, y: number, z: number) => number {
  if (typeof start === "function") return start;
  const { distance, bounds } = start;
  const nearest = (at: number, axis: number): number => {
    if (!bounds || !periodic[axis]) return at;
    const period = grid.max[axis] - grid.min[axis];
    return at - period * Math.round((at - (bounds.min[axis] + bounds.max[axis]) / 2) / period);
  };
  return (x, y, z) =>
    Math.tanh(-distance(nearest(x, 0), nearest(y, 1), nearest(z, 2)) / (Math.SQRT2 * width));
}
