import { periodicAxes, velocityOfBoundary } from "@tenel/geometry";
import { Cuts } from "../cuts.ts";
import type { FlowFields } from "../flow-fields.ts";
import type { Lattice } from "../lattice.ts";
import { bodiesOf, boundariesOf, type LatticeFlowOptions } from "../options.ts";
import { SyntheticTurbulence } from "../turbulence/synthetic-turbulence.ts";
import { absorbingLayer } from "./absorbing-layer.ts";
import { centroidOf, markBodies, wallFractions } from "./body-sites.ts";
import { BodySurface } from "./body-surface.ts";
import { dampedLinks } from "./damped-links.ts";
import {
  findLinks,
  flagDamped,
  type LinkList,
  type Links,
  linksWithin,
  partnersOf,
} from "./links.ts";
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
  /** The pairs of `wrapLinks`. */
  readonly wrapped: LinkList;
  /** None in one process. */
  readonly cuts: Cuts | undefined;
}

/**
 * Sets the lattice's flags, and builds what its bodies and sides need. Each rank surveys the whole
 * grid and then keeps its part, so that all decide alike without a message.
 */
export function buildBoundaries(
  lattice: Lattice,
  fields: FlowFields,
  options: LatticeFlowOptions,
): FlowBoundaries {
  const { grid, set, part } = lattice;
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
  const whole = findLinks(grid, set, boundaries, marks);
  const [periodic, wholePartnerOf] = [periodicAxes(boundaries), partnersOf(whole.paired)];
  const fractions = bodies.map(({ staircase }, at) =>
    staircase
      ? undefined
      : wallFractions(lattice, whole.byBody[at], whole.flags, shapes, periodic, wholePartnerOf),
  );
  const isTreated = bodies.map(({ velocity }, at) => Boolean(velocity ?? fractions[at]));
  const open = boundaries.map((side) => side.type !== "wall" || velocityOfBoundary(side));
  const treated = [
    ...whole.byBody.filter((_, at) => isTreated[at]),
    ...whole.bySide.filter((_, at) => open[at]),
  ];
  flagDamped(whole, [whole.paired, ...treated]);
  const links = linksWithin(part, whole);
  const { flags, byBody, bySide, paired } = links;
  const partnerOf = links === whole ? wholePartnerOf : partnersOf(paired);
  const walls = bodies.map(({ velocity }, body) => {
    const [all, { places }] = [fractions[body], byBody[body]];
    const sealed = !boundaries.some(({ type }) => type === "outflow");
    return { velocity, partnerOf, sealed, fractions: all && (places?.map((at) => all[at]) ?? all) };
  });
  const wrapped = wrapLinks(lattice, boundaries, links);
  lattice.flags.write(flags);
  const surfaces = walls.map(
    (wall, at) =>
      new BodySurface(lattice, byBody[at], flags, wall, centroidOf(grid, marks, at + 1)),
  );
  return {
    wrapped,
    cuts: part.share && new Cuts(lattice, whole, flags),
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
    if (own.whole.sites.length === 0) continue;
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
