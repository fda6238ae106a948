import {
  type Body,
  briefPoint,
  type DomainInput,
  describeDomain,
  describeProbes,
  type Fact,
  fastestGiven,
  type KeyPath,
  type PlanContext,
  placeBodies,
  refuse,
  refuseAt,
  sidesOf,
} from "@tenel/cases";
import { periodicAxes } from "@tenel/geometry";
import { spectralSize } from "@tenel/grid-solvers";
import { Grid } from "@tenel/ndarray";
import { axisNames } from "@tenel/unstructured-mesh";

export type FluidInput = DomainInput & { readonly time: { readonly end: number } };

/** Where a fluid lies, sized up. */
export interface FluidPlan {
  readonly input: FluidInput;
  readonly grid: Grid;
  /** For each axis. */
  readonly periodic: readonly boolean[];
  readonly bodies: readonly Body[];
  /** The greatest speed that the case gives to a side or to the start, in m/s. */
  readonly fastest: number;
  readonly facts: Readonly<Record<string, Fact>>;
  readonly notes: readonly string[];
  readonly bytes: number;
  readonly sizeKey: KeyPath;
}

interface Needs {
  readonly bytesPerSite: number;
  /** Whether each axis needs 2ᵃ3ᵇ5ᶜ sites. */
  readonly isSpectral?: boolean;
}

const sizeKey = ["domain", "spacing"];
const sitesPerAxis = { least: 4, most: 2 ** 15 };

/** Throws a `CaseError` for a grid that does not fit, or bodies and formulas that it cannot hold. */
export async function planFluid(
  input: FluidInput,
  context: PlanContext,
  { bytesPerSite, isSpectral = false }: Needs,
): Promise<FluidPlan> {
  const fitted = fit(input, (sites) => sites);
  const grid = isSpectral ? fit(input, spectralSize) : fitted;
  const bytes = bytesPerSite * grid.size;
  // Placing the bodies may visit every site, so a hopeless grid is refused first.
  refuseAt(sizeKey, () =>
    context.device.requireMemory(bytes, `a grid of ${grid.shape.join(" × ")} sites`),
  );
  const { bodies, notes } = await placeBodies(input.bodies, grid, context);
  const moves =
    grid.size === fitted.size
      ? describeDomain(input, grid)
      : [`domain.max moves to ${briefPoint(grid.max)} m, for 2ᵃ3ᵇ5ᶜ sites on each axis`];
  return {
    input,
    grid,
    periodic: periodicAxes(sidesOf(input)),
    bodies,
    fastest: fastestGiven(input, grid, bodies, input.time.end),
    facts: {
      shape: { label: "Sites along each axis", value: grid.shape },
      sites: { label: "Sites", value: grid.size },
      spacing: { label: "Spacing", value: grid.spacing, unit: "m" },
    },
    notes: [...moves, ...notes, ...describeProbes(input, grid, bodies)],
    bytes,
    sizeKey,
  };
}

function fit(
  { domain: { min, max, spacing } }: FluidInput,
  round: (sites: number) => number,
): Grid {
  const corner = min.map((low, axis) => {
    const sites = Math.round((max[axis] - low) / spacing);
    const { least, most } = sitesPerAxis;
    if (sites >= least && sites <= most) return low + round(sites) * spacing;
    const message =
      `a spacing of ${spacing} m gives ${sites} sites along ${axisNames[axis]}; use one that ` +
      `gives ${least} to ${most}`;
    return refuse(sizeKey, message);
  });
  return new Grid({ min, max: corner, spacing });
}
