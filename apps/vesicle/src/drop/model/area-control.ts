import type { SurfaceMeasures } from "@tenel/level-set";
import type { DropFluid } from "./options.ts";

/** The state of the control. */
export interface AreaHold {
  /** The area to hold. */
  readonly area: number;
  /** The uniform tension Π that holds it, in N/m. */
  readonly tension: number;
  /** The area's latest excess, and the change in its rate that was then asked for. */
  readonly excess: number;
  readonly demand: number;
}

/** The shares of the area's rate and of its excess that one step is to take away. */
const gains = { rate: 0.3, excess: 0.03 };

/** ∫(h − h̄)² dA as a share of ∫h² dA. On a sphere it is 0, and no tension changes the area. */
export function unevenness(now: SurfaceMeasures): number {
  return 1 - now.curvatureIntegral ** 2 / (now.area * now.squaredCurvatureIntegral);
}

/**
 * The multiplier of the area after a step. An exact one would cost a second flow solve in each step.
 * Instead it is fed back: a tension Π drives the area as I A'' + D A' = −Π ∫(h − h̄)² dA, where
 * I = (ρ₁ + ρ₂) / k and D = 2 (μ₁ + μ₂) k are those of a wave with k = 3 / radius. Inverting that
 * gives the change in Π that takes the excess away. Errors in I and D only alter how fast it goes.
 */
export function holdArea(
  hold: AreaHold,
  now: SurfaceMeasures,
  { timeStep, dimension, fluids }: { timeStep: number; dimension: number; fluids: DropFluid },
): AreaHold {
  const excess = now.area - hold.area;
  const demand = (gains.rate * (excess - hold.excess) + gains.excess * excess) / timeStep;
  const k = (3 * now.area) / (dimension * now.volume);
  const inertia = fluids.density / (k * timeStep);
  // A little of the inertia counts as drag, or a thin fluid would leave a lasting excess.
  const drag = 2 * fluids.dynamicViscosity * k + 0.03 * inertia;
  const leverage = now.squaredCurvatureIntegral * Math.max(unevenness(now), 1e-3);
  const change = (inertia * (demand - hold.demand) + drag * demand) / leverage;
  return { area: hold.area, tension: hold.tension + change, excess, demand };
}
