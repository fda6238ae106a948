import { portable } from "@tenel/device";
import { isSteady, type Quantity, quantityAt } from "@tenel/time-stepping";
import {
  type BoundaryCondition,
  diffusiveFlux,
  fixedValue,
  totalFlux,
} from "../boundary-conditions.ts";
import type { PointFunction } from "./medium.ts";
import type { FlowBoundary } from "./porous-options.ts";

/** factor · quantity - offset - slope · x, which is steady if the quantity is. */
export function affine(
  quantity: Quantity,
  factor: number,
  offset = 0,
  slope: readonly number[] = [0, 0, 0],
): Quantity {
  if (typeof quantity !== "function" && slope.every((part) => part === 0)) {
    return factor * quantity - offset;
  }
  const changing = portable(
    { quantity, quantityAt, factor, offset, slope },
    ({ quantity, quantityAt, factor, offset, slope }) =>
      (x: number, y: number, z: number, t: number) =>
        factor * quantityAt(quantity, x, y, z, t) -
        (offset + slope[0] * x + slope[1] * y + slope[2] * z),
  );
  if (!isSteady(quantity)) return changing;
  return portable({ changing }, ({ changing }) => (x: number, y: number, z: number) => {
    return changing(x, y, z, 0);
  });
}

/**
 * A liquid's unknown is its potential p - reference - ρ g · x. Gravity then leaves the equations,
 * a liquid at rest stays so on any mesh, and f32 spends its digits on what drives the flow.
 */
export interface Potential {
  readonly density: number;
  readonly reference: number;
  /** ρ g */
  readonly weight: readonly number[];
}

export function potentialOf(pressure: Quantity, { reference, weight }: Potential): Quantity {
  return affine(pressure, 1, reference, weight);
}

/** The pressure of the liquid whose potential is unknown `index`. */
export function pressureOf(index: number, { reference, weight }: Potential): PointFunction {
  return portable({ index, reference, weight }, ({ index, reference, weight }): PointFunction => {
    return (x, y, z, _t, unknowns) =>
      unknowns[index] + (reference + weight[0] * x + weight[1] * y + weight[2] * z);
  });
}

/** For a liquid's balance of volume. `inflowMobility` is that of a given flux. */
export function liquidCondition(
  { pressure, massFlux, volumeFlux }: FlowBoundary,
  potential: Potential,
  inflowMobility?: number,
): BoundaryCondition {
  if (pressure !== undefined) return fixedValue(potentialOf(pressure, potential));
  const flux = massFlux === undefined ? volumeFlux : affine(massFlux, 1 / potential.density);
  return flux === undefined || flux === 0 ? diffusiveFlux(0) : totalFlux(flux, { inflowMobility });
}
