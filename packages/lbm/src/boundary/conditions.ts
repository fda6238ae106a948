import type { Quantity } from "@tenel/time-stepping";
import type { TurbulenceOptions } from "../turbulence/spectrum.ts";

/** In the order of the axes, the low side first. */
export const sides = ["xMin", "xMax", "yMin", "yMax", "zMin", "zMax"] as const;

export type Side = (typeof sides)[number];

/** What happens at one side of the grid. Velocities are in m/s. */
export type Boundary =
  | { readonly type: "wall"; readonly velocity?: readonly Quantity[] }
  | {
      readonly type: "inflow";
      readonly velocity: readonly Quantity[];
      readonly turbulence?: TurbulenceOptions;
    }
  | { readonly type: "slip" | "periodic" | "outflow" };

/** A wall that the fluid sticks to, at rest or sliding. */
export function wall(velocity?: readonly Quantity[]): Boundary {
  return { type: "wall", velocity };
}

/** A wall without friction, which is also a plane of symmetry. */
export function slip(): Boundary {
  return { type: "slip" };
}

/** What leaves here comes in at the opposite side, which must be periodic too. */
export function periodic(): Boundary {
  return { type: "periodic" };
}

/** A given mean velocity, with synthetic turbulence on top if asked for. */
export function inflow(
  velocity: readonly Quantity[],
  options: { readonly turbulence?: TurbulenceOptions } = {},
): Boundary {
  return { type: "inflow", velocity, turbulence: options.turbulence };
}

/** An open side at zero pressure, which lets eddies and plane sound waves leave. */
export function outflow(): Boundary {
  return { type: "outflow" };
}

/** The velocity that a boundary imposes, unless it is at rest or imposes none. */
export function velocityOfBoundary(boundary: Boundary): readonly Quantity[] | undefined {
  return "velocity" in boundary ? boundary.velocity : undefined;
}
