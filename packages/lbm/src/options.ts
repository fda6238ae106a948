import type { Precision } from "@tenel/device";
import type { Shape } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";
import type { Quantity } from "@tenel/time-stepping";
import {
  type Boundary,
  type Side,
  sides,
  velocityOfBoundary,
  wall,
} from "./boundary/conditions.ts";

/** A body that stays in place. Its surface may move, as that of a spinning cylinder does. */
export interface Body {
  readonly shape: Shape;
  /** Of the surface, in m/s. */
  readonly velocity?: readonly Quantity[];
}

export interface LatticeFlowOptions {
  /** In m²/s. */
  readonly kinematicViscosity: number;
  /** The highest speed that drives the flow, in m/s. It sets the time step. */
  readonly referenceSpeed: number;
  /** In kg/m³; 1 by default. */
  readonly density?: number;
  /** In s, to overrule the choice of `planLattice`. */
  readonly timeStep?: number;
  /** By default f32, unless the device was asked for another. */
  readonly precision?: Precision;
  /** `cumulant`, the default, damps the smallest eddies; `parametrised-cumulant` keeps more. */
  readonly collision?: "cumulant" | "parametrised-cumulant";
  /** A body force per unit mass, in m/s². */
  readonly acceleration?: readonly number[];
  /** In m/s; at rest by default. */
  readonly initialVelocity?: readonly Quantity[];
  /** A side that is left out is a wall at rest. */
  readonly boundaries?: Readonly<Partial<Record<Side, Boundary>>>;
  /** By name. Where bodies overlap, the first one has the site. */
  readonly bodies?: Readonly<Record<string, Shape | Body>>;
}

/** One for each of `sides`. */
export function boundariesOf(options: LatticeFlowOptions): Boundary[] {
  return sides.map((side) => options.boundaries?.[side] ?? wall());
}

export function bodiesOf(options: LatticeFlowOptions): (Body & { name: string })[] {
  return Object.entries(options.bodies ?? {}).map(([name, body]) =>
    "shape" in body ? { name, ...body } : { name, shape: body },
  );
}

/** Throws a `RangeError` that names the first option that is wrong. */
export function checkOptions(grid: Grid, options: LatticeFlowOptions): void {
  if (grid.dimension !== 3) {
    throw new RangeError(
      "the lattice needs a grid in 3D; for a plane flow, make it one site thick and periodic in z",
    );
  }
  const { kinematicViscosity, referenceSpeed, density = 1, timeStep = 1 } = options;
  requirePositive({ kinematicViscosity, referenceSpeed, density, timeStep });
  requireVector("acceleration", options.acceleration, false);
  requireVector("initialVelocity", options.initialVelocity);
  for (const { name, velocity } of bodiesOf(options)) {
    requireVector(`the velocity of body "${name}"`, velocity);
  }
  for (const name of Object.keys(options.boundaries ?? {})) {
    if (sides.includes(name as Side)) continue;
    throw new RangeError(`"${name}" is not a side; use one of ${sides.join(", ")}`);
  }
  const boundaries = boundariesOf(options);
  for (const [at, boundary] of boundaries.entries()) {
    checkBoundary(boundary, sides[at], grid.shape[at >> 1]);
    if (boundary.type === "periodic" && boundaries[at ^ 1].type !== "periodic") {
      throw new RangeError(`${sides[at]} is periodic, so ${sides[at ^ 1]} must be periodic too`);
    }
  }
}

function checkBoundary(boundary: Boundary, side: Side, sitesAcross: number): void {
  requireVector(`the velocity at ${side}`, velocityOfBoundary(boundary));
  if (boundary.type === "outflow" && sitesAcross < 2) {
    throw new RangeError(`the outflow at ${side} needs two sites before it; use a finer grid`);
  }
  if (boundary.type !== "inflow" || !boundary.turbulence) return;
  const { kineticEnergy, lengthScale, timeScale = 1, modes = 1, seed = 0 } = boundary.turbulence;
  requirePositive(
    { kineticEnergy, lengthScale, timeScale, modes },
    ` of the turbulence at ${side}`,
  );
  for (const [name, value] of Object.entries({ modes, seed })) {
    if ((value | 0) === value) continue;
    throw new RangeError(
      `${name} of the turbulence at ${side} must be a whole number below 2^31, not ${value}`,
    );
  }
}

function requirePositive(values: Record<string, number>, where = ""): void {
  for (const [name, value] of Object.entries(values)) {
    if (value > 0 && Number.isFinite(value)) continue;
    throw new RangeError(`${name}${where} must be a positive number, not ${value}`);
  }
}

function requireVector(name: string, vector?: readonly Quantity[], mayVary = true): void {
  const isValid = (part: Quantity): boolean =>
    Number.isFinite(part) || (mayVary && typeof part === "function");
  if (vector === undefined || (vector.length === 3 && vector.every(isValid))) return;
  throw new RangeError(`${name} must be three finite numbers${mayVary ? " or functions" : ""}`);
}
