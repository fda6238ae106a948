import type { FlowFields } from "../flow-fields.ts";
import type { Lattice } from "../lattice.ts";
import { bodiesOf, boundariesOf, type LatticeFlowOptions } from "../options.ts";
import { SyntheticTurbulence } from "../turbulence/synthetic-turbulence.ts";
import { absorbingLayer } from "./absorbing-layer.ts";
import { centroidOf, markBodies, wallFractions } from "./body-sites.ts";
import { BodySurface } from "./body-surface.ts";
import { periodicAxes, velocityOfBoundary } from "./conditions.ts";
import { dampedLinks } from "./damped-links.ts";
import { findLinks, flagDamped, type Links, partnersOf } from "./links.ts";
import { outflowSide } from "./outflow.ts";
import { pairedLinks } from "./paired-links.ts";
import { ReflectingLinks } from "./reflecting-links.ts";
import type { Treatment } from "./treatment.ts";
import { turbulentInflow } from "./turbulent-inflow.ts";
import { wrapLinks } from "./wrapped-links.ts";

export interface FlowBoundaries {
  /** For each site, 1 in a body and 0 in the fluid. */
  readonly solid: Uint8Array;
  readonly surfaces: ReadonlyMap<string, BodySurface>;
  /** In the order in which they must run. */
  readonly treatments: readonly Treatment[];
}

/** Sets the lattice's flags, and builds what its bodies and sides need. */
export function buildBoundaries(
  lattice: Lattice,
  fields: FlowFields,
  options: LatticeFlowOptions,
): FlowBoundaries {
  const { grid, set } = lattice;
  const bodies = bodiesOf(options);
  const shapes = bodies.map(({ shape }) => shape);
  const marks = markBodies(grid, shapes);
  const missed = bodies.find((_, at) => !marks.includes(at + 1));
  if (missed) {
    throw new RangeError(
      `body "${missed.name}" holds no site of its own; move it into the fluid, or use a finer grid`,
    );
  }
  const boundaries = boundariesOf(grid, options);
  const links = findLinks(grid, set, boundaries, marks);
  const { flags, byBody, bySide, paired } = links;
  const partnerOf = partnersOf(paired);
  const walls = bodies.map(({ velocity, staircase }, at) => ({
    velocity,
    partnerOf,
    sealed: !boundaries.some(({ type }) => type === "outflow"),
    fractions: staircase
      ? undefined
      : wallFractions(lattice, byBody[at], flags, shapes, periodicAxes(boundaries), partnerOf),
  }));
  const isTreated = walls.map(({ velocity, fractions }) => Boolean(velocity ?? fractions));
  const open = boundaries.map((side) => side.type !== "wall" || velocityOfBoundary(side));
  const treated = [
    ...byBody.filter((_, at) => isTreated[at]),
    ...bySide.filter((_, at) => open[at]),
  ];
  flagDamped(links, [paired, ...treated]);
  wrapLinks(lattice, boundaries, links);
  lattice.flags.write(flags);
  const surfaces = walls.map(
    (wall, at) =>
      new BodySurface(lattice, byBody[at], flags, wall, centroidOf(grid, marks, at + 1)),
  );
  return {
    solid: new Uint8Array(marks.map(Math.sign)),
    surfaces: new Map(bodies.map(({ name }, at) => [name, surfaces[at]])),
    treatments: [
      ...surfaces.filter((_, at) => isTreated[at]).map((surface) => surface.links),
      ...sideTreatments(lattice, fields, links, options),
      ...dampedLinks(lattice, flags, [
        ...bodies.map(({ velocity }, at) => ({ links: byBody[at], moves: Boolean(velocity) })),
        ...boundaries.flatMap((side, at) =>
          side.type === "wall" ? { links: bySide[at], moves: Boolean(side.velocity) } : [],
        ),
      ]),
    ],
  };
}

function sideTreatments(
  lattice: Lattice,
  fields: FlowFields,
  links: Links,
  options: LatticeFlowOptions,
): Treatment[] {
  const { device, grid, precision, timeStep } = lattice;
  const boundaries = boundariesOf(grid, options);
  const first = links.paired.sites.length > 0 ? [pairedLinks(lattice, links)] : [];
  const [outflows, layers]: Treatment[][] = [[], []];
  for (const [side, boundary] of boundaries.entries()) {
    const own = links.bySide[side];
    if (own.sites.length === 0) continue;
    if (boundary.type === "outflow") {
      const { absorbingLength } = boundary;
      outflows.push(outflowSide(lattice, fields, links, side, boundaries));
      if (absorbingLength) layers.push(absorbingLayer(lattice, side, absorbingLength));
    }
    const velocity = velocityOfBoundary(boundary);
    if (!velocity) continue;
    const isStirred = boundary.type === "inflow" && boundary.turbulence !== undefined;
    const mean = new ReflectingLinks(lattice, own, links.flags, { velocity, isStirred });
    if (boundary.type === "inflow" && boundary.turbulence) {
      const { lengthScale, timeScale = lengthScale / options.referenceSpeed } = boundary.turbulence;
      const turbulence = new SyntheticTurbulence(device, grid, side, {
        ...boundary.turbulence,
        ...{ timeScale, precision, timeStep },
        kinematicViscosity: options.kinematicViscosity,
      });
      first.push(turbulentInflow(lattice, own, mean, lattice.own(turbulence)));
    } else first.push(mean);
  }
  return [...first, ...outflows, ...layers];
}
