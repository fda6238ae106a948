import {
  type Absence,
  AxisymmetricBranch,
  type AxisymmetricEquilibrium,
  axisymmetricRange,
  type BranchName,
  branchNames,
} from "@tenel/parametric/axisymmetric";
import { VesicleError } from "./error.ts";

export interface VesicleOptions {
  /** By default, the one with the least energy. */
  readonly branch?: BranchName;
  /** C, the preferred sum of the principal curvatures at area 4π. By default 0. */
  readonly spontaneousCurvature?: number;
}

export interface Found {
  readonly branch: BranchName;
  readonly shape: AxisymmetricEquilibrium;
}

export interface Missing extends Absence {
  readonly branch: BranchName;
}

/** What the branches have at one reduced volume. */
export interface Survey {
  readonly reducedVolume: number;
  /** In the order of their energies. */
  readonly found: readonly Found[];
  readonly missing: readonly Missing[];
  /** The branch with the least energy. It is a missing one if that shape touches itself. */
  readonly lowest?: BranchName;
}

/** Energies that are closer than this cannot be told apart. */
const energyTolerance = 1e-8;

/** Checks the options, and returns a function that solves on every branch. */
export function surveyor(options: VesicleOptions): (reducedVolume: number) => Survey {
  const { branch, spontaneousCurvature = 0 } = options;
  checkChoice("branch", branch, branchNames);
  checkSpontaneousCurvature(spontaneousCurvature);
  const branches = branchNames.map(
    (name) => new AxisymmetricBranch(name, { spontaneousCurvature }),
  );
  return (reducedVolume) => {
    const found: Found[] = [];
    const missing: Missing[] = [];
    for (const each of branches) {
      const result = each.at(reducedVolume);
      if ("reason" in result) missing.push({ branch: each.name, ...result });
      else found.push({ branch: each.name, shape: result });
    }
    found.sort((a, b) => a.shape.energy - b.shape.energy);
    return { reducedVolume, found, missing, lowest: lowestOf(found, missing) };
  };
}

function lowestOf(found: readonly Found[], missing: readonly Missing[]): BranchName | undefined {
  // For every supported curvature, the stomatocyte is the lowest before its neck closes.
  const closed = missing.find(({ reason }) => reason === "neck-closes");
  if (closed) return closed.branch;
  const least = found[0].shape.energy + energyTolerance;
  const touching = missing.find(({ energy = Infinity }) => energy < least);
  return (touching ?? found.find(({ shape }) => shape.stable && shape.energy < least))?.branch;
}

export function checkReducedVolume(value: number): void {
  const [low, high] = axisymmetricRange.reducedVolume;
  if (value >= low && value <= high) return;
  const fault =
    value > high
      ? "is more than a sphere's, which holds the most"
      : "is outside the supported range";
  throw new VesicleError(`a reduced volume of ${value} ${fault}; give one from ${low} to ${high}`);
}

export function checkSpontaneousCurvature(spontaneousCurvature: number): void {
  const [low, high] = axisymmetricRange.spontaneousCurvature;
  if (!(spontaneousCurvature >= low && spontaneousCurvature <= high)) {
    throw new VesicleError(
      `a spontaneous curvature of ${spontaneousCurvature} is outside the supported range, beyond ` +
        `which vesicles form buds; give one from ${low} to ${high}`,
    );
  }
}

export function checkChoice(
  label: string,
  value: string | undefined,
  choices: readonly string[],
): void {
  if (value === undefined || choices.includes(value)) return;
  throw new VesicleError(`there is no ${label} "${value}"; choose from ${choices.join(", ")}`);
}

/** Why a branch has no shape, to follow "there is none: ". */
export function explainAbsence({ reason, limit }: Absence): string {
  if (reason === "touches-itself") return "the membrane touches itself";
  if (limit === undefined) return "the branch has no shapes at this spontaneous curvature";
  const place = `a reduced volume of about ${limit.toFixed(4)}`;
  if (reason === "ends") return `the branch ends at ${place}`;
  return `its neck closes below ${place}, and the membrane touches itself`;
}
