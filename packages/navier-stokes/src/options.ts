import {
  type DeviceArray,
  type Precision,
  requireChoice,
  requireKnownKeys,
  requirePositive,
} from "@tenel/device";
import {
  requireSides,
  requireVector,
  type Shape,
  sideNames,
  velocityOfBoundary,
} from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";
import type { Quantity } from "@tenel/time-stepping";
import { type Boundary, type Side, wall } from "./boundaries.ts";
import { faceCounts } from "./faces.ts";

/** Arrays stay the caller's. Each step reads them anew, as the values at its end. */
export interface IncompressibleFlowOptions {
  /** In kg/m³: a constant, or a value for each site. */
  readonly density: number | DeviceArray;
  /** In Pa s: a constant, or a value for each site. */
  readonly dynamicViscosity: number | DeviceArray;
  /** The longest step, in s. The flow takes shorter ones where its speed demands it. */
  readonly maxTimeStep: number;
  /** A body force per unit mass, in m/s². */
  readonly acceleration?: readonly Quantity[];
  /** A force per unit volume on the faces, in N/m³, as `allocateFaces` lays them out. */
  readonly force?: readonly DeviceArray[];
  /** In m/s; at rest by default. Its divergence is removed. */
  readonly initialVelocity?: readonly Quantity[];
  /** A side that is left out is a wall at rest. */
  readonly boundaries?: Readonly<Partial<Record<Side, Boundary>>>;
  /** Solids at rest, by name. Each takes the whole cells whose centres it holds. */
  readonly bodies?: Readonly<Record<string, Shape>>;
  /** Of the linear solves, relative to the correction that each makes; 1e-4 by default. */
  readonly tolerance?: number;
  /** By default f64, where the device has it. */
  readonly precision?: Precision;
}

const optionNames: readonly (keyof IncompressibleFlowOptions)[] = [
  ...(["density", "dynamicViscosity", "maxTimeStep", "acceleration", "force"] as const),
  ...(["initialVelocity", "boundaries", "bodies", "tolerance", "precision"] as const),
];

/** The low and the high side of each axis. */
export function boundariesOf(grid: Grid, options: IncompressibleFlowOptions): Boundary[][] {
  return grid.shape.map((_, axis) =>
    [0, 1].map((side) => options.boundaries?.[sideNames[2 * axis + side]] ?? wall()),
  );
}

/** Throws a `RangeError` that names the first option that is wrong. */
export function checkOptions(
  grid: Grid,
  options: IncompressibleFlowOptions,
  type: Precision,
): void {
  requireKnownKeys("a flow", options, optionNames);
  if (grid.dimension < 2 || Math.min(...grid.shape) < 3) {
    throw new RangeError(
      `a flow needs a grid in 2D or 3D with at least 3 sites along each axis, not ${grid.shape.join(" × ")}`,
    );
  }
  const { density, dynamicViscosity, maxTimeStep, tolerance = 1e-4, force } = options;
  requirePositive({ maxTimeStep, tolerance });
  if (tolerance > 0.1) throw new RangeError(`tolerance must be 0.1 or less, not ${tolerance}`);
  for (const [name, value] of Object.entries({ density, dynamicViscosity })) {
    if (typeof value !== "object") requirePositive({ [name]: value });
    else if (!haveLengths([value], [grid.size], type)) {
      throw new RangeError(
        `${name} must be a number, or one ${type} for each of ${grid.size} sites`,
      );
    }
  }
  if (force && !haveLengths(force, faceCounts(grid), type)) {
    throw new RangeError(`force must be ${type} arrays on the faces; get them from allocateFaces`);
  }
  requireVector(grid, "acceleration", options.acceleration);
  requireVector(grid, "initialVelocity", options.initialVelocity);
  requireSides(grid, options.boundaries);
  for (const [at, boundary] of boundariesOf(grid, options).flat().entries()) {
    const types = ["wall", "slip", "periodic", "inflow", "outflow"];
    requireChoice(`the type of ${sideNames[at]}`, boundary.type, types);
    // The sides of a lattice fit here too, but their turbulence and absorbing layers do not.
    const given = Object.entries(boundary).filter(([, value]) => value !== undefined);
    requireKnownKeys(`the side ${sideNames[at]}`, Object.fromEntries(given), ["type", "velocity"]);
    requireVector(grid, `the velocity at ${sideNames[at]}`, velocityOfBoundary(boundary));
  }
  for (const [name, body] of Object.entries(options.bodies ?? {})) {
    if (typeof body.distance !== "function") throw new RangeError(`body "${name}" is not a Shape`);
  }
}

export function haveLengths(
  arrays: readonly DeviceArray[],
  lengths: readonly number[],
  type: Precision,
): boolean {
  return (
    arrays.length === lengths.length &&
    arrays.every((array, at) => array.length === lengths[at] && array.type === type)
  );
}
