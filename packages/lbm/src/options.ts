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

const collisionNames = ["cumulant", "parametrised-cumulant"] as const;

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
  readonly collision?: (typeof collisionNames)[number];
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

const optionNames: readonly (keyof LatticeFlowOptions)[] = [
  ...(["kinematicViscosity", "referenceSpeed", "density", "timeStep", "precision"] as const),
  ...(["collision", "acceleration", "initialVelocity", "boundaries", "bodies"] as const),
];

/** Throws a `RangeError` that names the first option that is wrong. */
export function checkOptions(grid: Grid, options: LatticeFlowOptions): void {
  if (grid.dimension !== 3) {
    throw new RangeError(
      "the lattice needs a grid in 3D; for a plane flow, make it one site thick and periodic in z",
    );
  }
  requireAmong("an option", Object.keys(options), optionNames);
  requireAmong("a collision", [options.collision ?? "cumulant"], collisionNames);
  requireAmong("a side", Object.keys(options.boundaries ?? {}), sides);
  if (options.precision !== "f64") requireNearOrigin(grid);
  const { kinematicViscosity, referenceSpeed, density = 1, timeStep = 1 } = options;
  requirePositive({ kinematicViscosity, referenceSpeed, density, timeStep });
  requireVector("acceleration", options.acceleration, false);
  requireVector("initialVelocity", options.initialVelocity);
  for (const { name, velocity } of bodiesOf(options)) {
    requireVector(`the velocity of body "${name}"`, velocity);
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
  if (!boundary.type) {
    throw new RangeError(
      `${side} is no boundary; call wall(), slip(), periodic(), inflow() or outflow()`,
    );
  }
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

function requireAmong(what: string, names: readonly string[], known: readonly string[]): void {
  const stray = names.find((name) => !known.includes(name));
  if (stray) throw new RangeError(`"${stray}" is not ${what}; use one of ${known.join(", ")}`);
}

/** Kernels must tell positions apart to a twentieth of a spacing, with the 24 bits of f32. */
function requireNearOrigin({ min, max, spacing }: Grid): void {
  const farthest = Math.max(...[...min, ...max].map(Math.abs));
  if (farthest * 2 ** -24 <= spacing / 20) return;
  throw new RangeError(
    `in f32, sites ${spacing} m apart cannot be told apart ${farthest} m from the origin; move ` +
      "the origin to the domain, or use f64",
  );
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
