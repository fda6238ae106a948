import type { Communicator, Precision } from "@tenel/device";
import { periodicAxes, type Shape, sideNames } from "@tenel/geometry";
import { type Grid, GridPart, type GridPartOptions } from "@tenel/ndarray";
import type { Quantity } from "@tenel/time-stepping";
import { type Boundary, type Side, wall } from "./boundary/conditions.ts";
import type { CollisionName } from "./collision/choices.ts";
import type { Collision } from "./collision/collision.ts";
import { requireAmong } from "./requirements.ts";
import type { StreamingName } from "./streaming.ts";
import {
  type VelocitySet,
  type VelocitySetName,
  velocitySetNames,
  velocitySets,
} from "./velocity-set.ts";

/** A body that stays in place. Its surface may move, as that of a spinning cylinder does. */
export interface Body {
  readonly shape: Shape;
  /** Of the surface, in m/s. */
  readonly velocity?: readonly Quantity[];
  /** Puts the wall half-way between sites, which is of first order but free and exact in mass. */
  readonly staircase?: boolean;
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
  /** D2Q9 in 2D, and D3Q27 by default in 3D. */
  readonly velocitySet?: VelocitySetName;
  /** `cumulant` by default. */
  readonly collision?: CollisionName | Collision;
  /** The constant of Smagorinsky's eddy viscosity, such as 0.1. There is none by default. */
  readonly smagorinsky?: number;
  /** `a-a`, the default, streams in place; `a-b` between two copies, with the same results. */
  readonly streaming?: StreamingName;
  /** A body force per unit mass, in m/s². */
  readonly acceleration?: readonly number[];
  /** In m/s; at rest by default. */
  readonly initialVelocity?: readonly Quantity[];
  /** In Pa; 0 by default. */
  readonly initialPressure?: Quantity;
  /** A side that is left out is a wall at rest. */
  readonly boundaries?: Readonly<Partial<Record<Side, Boundary>>>;
  /** By name. Where bodies overlap, the first one has the site. */
  readonly bodies?: Readonly<Record<string, Shape | Body>>;
  /** How a distributed run cuts the grid, as for a `GridPart`. It does not change the results. */
  readonly parts?: GridPartOptions["parts"];
}

/** The sites that a rank holds. */
export function partOf(
  grid: Grid,
  options: LatticeFlowOptions,
  ranks: Pick<Communicator, "rank" | "size">,
): GridPart {
  const boundaries = boundariesOf(grid, options);
  const periodic = periodicAxes(boundaries);
  const part = new GridPart(grid.shape, ranks, { parts: options.parts, periodic });
  for (const [side, { type }] of boundaries.entries()) {
    const owners = part.owners[side >> 1];
    const [last, before] = side % 2 ? owners.slice(-2) : owners;
    if (type !== "outflow" || last === before) continue;
    throw new RangeError(
      `the outflow at ${sideNames[side]} needs the two sites before it on one rank; use fewer ranks`,
    );
  }
  return part;
}

/** One for each side of the grid. */
export function boundariesOf({ dimension }: Grid, options: LatticeFlowOptions): Boundary[] {
  return sideNames.slice(0, 2 * dimension).map((side) => options.boundaries?.[side] ?? wall());
}

export function setOf({ dimension }: Grid, name?: VelocitySetName): VelocitySet {
  if (dimension < 2) throw new RangeError("a lattice needs a grid in 2D or 3D");
  requireAmong("a velocity set", name ? [name] : [], velocitySetNames);
  const set = velocitySets[name ?? (dimension === 2 ? "D2Q9" : "D3Q27")];
  if (set.dimension === dimension) return set;
  throw new RangeError(`${name} does not fit a grid in ${dimension}D; leave the velocity set out`);
}

export function bodiesOf(options: LatticeFlowOptions): (Body & { name: string })[] {
  return Object.entries(options.bodies ?? {}).map(([name, body]) =>
    "shape" in body ? { name, ...body } : { name, shape: body },
  );
}
