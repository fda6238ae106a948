import { briefPoint, CaseError, type CasePlan, type KeyPath, type PlanContext } from "@tenel/cases";
import { spectralSize } from "@tenel/grid-solvers";
import { Grid } from "@tenel/ndarray";
import { OsmoticModel, requireOsmoticInterface } from "@tenel/phase-field";
import { type Quantity, quantityAt } from "@tenel/time-stepping";
import type { VesicleInput } from "../case/schema.ts";
import { outlineOf } from "../plane-outline.ts";
import { profileOf } from "./profile.ts";
import { osmosisRun } from "./run.ts";

/** A case that has passed `checkOsmosis`. */
export type OsmosisInput = VesicleInput & {
  readonly osmosis: NonNullable<VesicleInput["osmosis"]>;
  readonly start: { readonly outline: Quantity };
  readonly spacing: number;
  readonly time: { readonly end: number; readonly step: number };
};

/** That of the paper's runs. */
const widthPerSpacing = 2.56;
const bytesPerSite = 8 * 26;
const mostSitesPerAxis = 2 ** 15;

const refusal = (path: KeyPath, message: string): CaseError => new CaseError([{ path, message }]);

export function planOsmosis(input: OsmosisInput, { device }: PlanContext): CasePlan {
  const { osmosis, spacing, time, interfaceWidth = widthPerSpacing * spacing } = input;
  const grid = gridOf(input);
  try {
    requireOsmoticInterface(grid, interfaceWidth);
  } catch (error) {
    throw refusal(["interfaceWidth"], (error as RangeError).message);
  }
  const hasMoved = grid.max.some((at, k) => Math.abs(at - osmosis.domain.max[k]) > 1e-6 * spacing);
  const moved = `osmosis.domain.max moves to ${briefPoint(grid.max)}, for 2ᵃ3ᵇ5ᶜ sites on each axis`;
  return {
    facts: {
      sites: { label: "Sites", value: grid.shape.join(" × ") },
      spacing: { label: "Spacing", value: spacing },
      interfaceWidth: { label: "Interface width", value: interfaceWidth },
      timeStep: { label: "Time step", value: time.step },
      steps: { label: "Steps", value: Math.ceil(time.end / time.step - 1e-6) },
    },
    notes: hasMoved ? [moved] : [],
    bytes: bytesPerSite * grid.size,
    sizeKey: ["spacing"],
    async start() {
      const initial = profileOf(grid, levelsOf(grid, input.start.outline), interfaceWidth);
      const [inside, outside] = [osmosis.inside.initial, osmosis.outside.initial];
      const concentration = initial.map(
        (phase) => outside + ((inside - outside) * (1 + phase)) / 2,
      );
      const options = { ...osmosis, initial, concentration, interfaceWidth, timeStep: time.step };
      const model = new OsmoticModel(device, grid, options);
      const start = { measures: await model.measure(), outline: outlineOf(grid, initial) };
      return osmosisRun(model, start, { end: time.end, snapshotEvery: input.output.every });
    },
  };
}

function gridOf({ osmosis: { domain }, spacing }: OsmosisInput): Grid {
  const max = domain.min.map((low, axis) => {
    const sites = Math.round((domain.max[axis] - low) / spacing);
    if (sites >= 8 && sites <= mostSitesPerAxis) return low + spectralSize(sites) * spacing;
    throw refusal(
      ["spacing"],
      `a spacing of ${spacing} gives ${sites} sites along ${"xy"[axis]}; ` +
        `use one that gives 8 to ${mostSitesPerAxis}`,
    );
  });
  return new Grid({ min: domain.min, max, spacing });
}

function levelsOf(grid: Grid, outline: Quantity): Float64Array {
  const path = ["start", "outline"];
  const levels = new Float64Array(grid.size).map((_, site) => {
    const [x, y] = grid.position(site);
    const level = quantityAt(outline, x, y, 0, 0);
    if (Number.isFinite(level)) return level;
    throw refusal(path, `start.outline is ${level} at ${briefPoint([x, y])}; make it finite`);
  });
  if (levels.some((level) => level < 0) && levels.some((level) => level > 0)) return levels;
  throw refusal(
    path,
    "start.outline does not change its sign in the domain; make it negative inside the " +
      'membrane and positive outside, as "hypot(x, y) - 0.2" is',
  );
}
