import type { Quantity } from "@tenel/time-stepping";

export type Side = "xMin" | "xMax" | "yMin" | "yMax" | "zMin" | "zMax";

/** What happens at one side of the grid. Velocities are in m/s. */
export type Boundary =
  | { readonly type: "wall"; readonly velocity?: readonly Quantity[] }
  | { readonly type: "inflow"; readonly velocity: readonly Quantity[] }
  | { readonly type: "outflow" }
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
export function periodic(): Boundary {
  return { type: "periodic" };
}

/** A given velocity. */
export function inflow(velocity: readonly Quantity[]): Boundary {
  return { type: "inflow", velocity };
}

/** An open side at zero pressure, which the fluid crosses at a right angle. */
export function outflow(): Boundary {
  return { type: "outflow" };
}
