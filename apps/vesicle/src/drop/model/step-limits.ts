import type { Grid } from "@tenel/ndarray";
import { quantityAt } from "@tenel/time-stepping";
import { bothFluids, type DropFlowOptions } from "./options.ts";

/** The longest steps that the parts of the scheme allow, in s; `Infinity` for a part not in use. */
export interface DropStepLimits {
  readonly convection: number;
  readonly capillary: number;
  readonly bending: number;
  readonly gravity: number;
  /** The step that is taken. */
  readonly timeStep: number;
  readonly limitedBy: "convection" | "capillary" | "bending" | "gravity" | "maxTimeStep";
}

/**
 * An explicit force lets the shortest wave on the interface grow unless the step is short against
 * its period or against its viscous relaxation. This root tends to the longer of the two limits
 * (Galusinski and Vigneaux 2008).
 */
function waveLimit(inertial: number, viscous: number): number {
  return viscous / 2 + Math.hypot(viscous / 2, inertial);
}

/** `tension` is the present one, in N/m, and `convection` the flow's own limit. */
export function stepLimitsOf(
  grid: Grid,
  options: DropFlowOptions,
  { tension, convection }: { tension: number; convection: number },
): DropStepLimits {
  const { rigidity: kappa = 0, acceleration = [], maxTimeStep = Infinity } = options;
  const { inside, outside } = options;
  const { density: rho, dynamicViscosity: sum } = bothFluids(options);
  // Part of the force acts in the thinner fluid, so unequal ones damp less than their sum would.
  const mu = sum / 2 + Math.sqrt(inside.dynamicViscosity * outside.dynamicViscosity);
  const [h, sigma] = [grid.spacing, Math.abs(tension)];
  // The first is that of Brackbill et al. (1992). The other factors come from trials.
  const capillary = waveLimit(Math.sqrt((rho * h ** 3) / (4 * Math.PI * sigma)), (mu * h) / sigma);
  const bending = waveLimit(0.4 * Math.sqrt((rho * h ** 5) / kappa), (2 * mu * h ** 3) / kappa);
  const [x, y, z = 0] = grid.min.map((low, axis) => (low + grid.max[axis]) / 2);
  const g = Math.hypot(...acceleration.map((part) => quantityAt(part, x, y, z, 0)));
  const buoyancy = g * Math.abs(inside.density - outside.density);
  const gravity = waveLimit(0.3 * Math.sqrt((rho * h) / buoyancy), 0);
  const limits = { convection, capillary, bending, gravity };
  // Tension and bending stiffen the same wave, so their rates add.
  const stable = Math.min(convection, gravity, 1 / (1 / capillary + 1 / bending));
  if (maxTimeStep <= stable) return { ...limits, timeStep: maxTimeStep, limitedBy: "maxTimeStep" };
  const names = Object.keys(limits) as (keyof typeof limits)[];
  const limitedBy = names.reduce((least, name) => (limits[name] < limits[least] ? name : least));
  return { ...limits, timeStep: stable, limitedBy };
}
