import type { Quantity } from "@tenel/time-stepping";
import type { TurbulenceOptions } from "../turbulence/spectrum.ts";

export type Side = "xMin" | "xMax" | "yMin" | "yMax" | "zMin" | "zMax";

/** What happens at one side of the grid. Velocities are in m/s. */
export type Boundary =
  | { readonly type: "wall"; readonly velocity?: readonly Quantity[] }
  | {
      readonly type: "inflow";
      readonly velocity: readonly Quantity[];
      readonly turbulence?: TurbulenceOptions;
    }
  | { readonly type: "outflow"; readonly absorbingLength?: number }
  | { readonly type: "slip" }
  | { readonly type: "periodic" };

/** A wall that the fluid sticks to, at rest or sliding. */
export function wall(velocity?: readonly Quantity[]): Boundary {
  return { type: "wall", velocity };
}

/** A wall without friction, which is also a plane of symmetry. */
export function slip(): Boundary {
  return { type: "slip" };
}

/** What leaves here comes in at the opposite side, which must be periodic too. */
export function periodic(): { readonly type: "periodic" } {
  return { type: "periodic" };
}

/** A given mean velocity, with synthetic turbulence on top if asked for. */
export function inflow(
  velocity: readonly Quantity[],
  options: { readonly turbulence?: TurbulenceOptions } = {},
): Boundary {
  return { type: "inflow", velocity, turbulence: options.turbulence };
}

/**
 * An open side at zero pressure, which lets eddies and plane sound waves leave. Within
 * `absorbingLength` of it, in m, all that changes quickly is damped.
 */
export function outflow(options: { readonly absorbingLength?: number } = {}): Boundary {
  return { type: "outflow", absorbingLength: options.absorbingLength };
}
