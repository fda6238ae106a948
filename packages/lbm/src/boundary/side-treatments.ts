import type { Lattice } from "../lattice.ts";
import { boundariesOf, type LatticeFlowOptions } from "../options.ts";
import { SyntheticTurbulence } from "../turbulence/synthetic-turbulence.ts";
import { velocityOfBoundary } from "./conditions.ts";
import type { Links } from "./links.ts";
import { MovingLinks } from "./moving-links.ts";
import { outflowSide } from "./outflow.ts";
import { pairedLinks } from "./paired-links.ts";
import type { Treatment } from "./treatment.ts";
import { turbulentInflow } from "./turbulent-inflow.ts";

/** The treatments of the grid's six sides, in the order in which they must run. */
export function sideTreatments(
  lattice: Lattice,
  { paired, bySide, flags }: Links,
  options: LatticeFlowOptions,
): Treatment[] {
  const boundaries = boundariesOf(options);
  const first = paired.sites.length > 0 ? [pairedLinks(lattice, paired)] : [];
  const last: Treatment[] = [];
  for (const [side, boundary] of boundaries.entries()) {
    const links = bySide[side];
    if (links.sites.length === 0) continue;
    if (boundary.type === "outflow")
      last.push(outflowSide(lattice, links, side, boundaries, flags));
    const velocity = velocityOfBoundary(boundary);
    if (!velocity) continue;
    const mean = new MovingLinks(lattice, links, velocity, flags);
    if (boundary.type === "inflow" && boundary.turbulence) {
      const { device, grid, precision, timeStep } = lattice;
      const { lengthScale, timeScale = lengthScale / options.referenceSpeed } = boundary.turbulence;
      const turbulence = new SyntheticTurbulence(device, grid, side, {
        ...boundary.turbulence,
        ...{ timeScale, precision, timeStep },
        kinematicViscosity: options.kinematicViscosity,
      });
      first.push(turbulentInflow(lattice, links, mean, lattice.own(turbulence)));
    } else first.push(mean);
  }
  return [...first, ...last];
}
