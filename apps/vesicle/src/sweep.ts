import { type BranchName, branchNames } from "@tenel/parametric/axisymmetric";
import { checkReducedVolume, type Survey, surveyor, type VesicleOptions } from "./branches.ts";
import { VesicleError } from "./error.ts";
import { chooseShape, type Stability, stabilityOf, type VesicleShape } from "./shape.ts";

/** One equilibrium of a sweep, at area 4π. */
export interface SweepPoint {
  readonly branch: BranchName;
  readonly reducedVolume: number;
  readonly energy: number;
  readonly height: number;
  readonly width: number;
  readonly stability: Stability;
}

/** Where the lowest shape changes its branch. */
export interface Crossing {
  readonly reducedVolume: number;
  readonly energy: number;
  readonly below: BranchName;
  readonly above: BranchName;
}

export interface VesicleSweep {
  readonly from: number;
  readonly to: number;
  readonly spontaneousCurvature: number;
  /** By branch, and then by rising reduced volume. */
  readonly points: readonly SweepPoint[];
  readonly crossings: readonly Crossing[];
  /** One of each branch, from the middle of where it is the lowest, or else of where it exists. */
  readonly samples: readonly VesicleShape[];
}

const mostSteps = 60;
const crossingTolerance = 1e-5;

/** The energy diagram between two reduced volumes: of all branches, or of `options.branch`. */
export function sweepBranches(
  first: number,
  last: number,
  options: VesicleOptions = {},
): VesicleSweep {
  for (const end of [first, last]) checkReducedVolume(end);
  const [from, to] = [Math.min(first, last), Math.max(first, last)];
  if (to - from < 10 * crossingTolerance) {
    throw new VesicleError(`a sweep from ${first} to ${last} is too short; move its ends apart`);
  }
  const survey = surveyor(options);
  const surveys = roundValues(from, to).map(survey);
  const points: SweepPoint[] = [];
  const samples: VesicleShape[] = [];
  for (const branch of options.branch ? [options.branch] : branchNames) {
    const present = surveys.filter(({ found }) => found.some((each) => each.branch === branch));
    for (const at of present) {
      for (const found of at.found.filter((each) => each.branch === branch)) {
        const { energy, height, width } = found.shape;
        const stability = stabilityOf(found, at);
        points.push({ branch, reducedVolume: at.reducedVolume, energy, height, width, stability });
      }
    }
    const lowest = present.filter((at) => at.lowest === branch && at.reducedVolume < 1);
    const pool = lowest.length > 0 ? lowest : present;
    // If the branch that was asked for has no shape at all, choosing one says why.
    const middle = pool[Math.floor((pool.length - 1) / 2)] ?? (options.branch && surveys[0]);
    if (middle) samples.push(chooseShape(middle, { ...options, branch }));
  }
  // At the sphere two branches meet, and neither is the lower.
  const rivals = surveys.map((at) =>
    at.reducedVolume > 1 - crossingTolerance ? survey(1 - crossingTolerance) : at,
  );
  const crossings = options.branch
    ? []
    : rivals.slice(1).flatMap((high, i) => findCrossings(rivals[i], high, survey));
  const { spontaneousCurvature = 0 } = options;
  return { from, to, spontaneousCurvature, points, crossings, samples };
}

/** The two ends, and between them the multiples of a round step. */
function roundValues(from: number, to: number): number[] {
  const least = (to - from) / mostSteps;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const values = [from];
  for (let k = Math.ceil(from / step + 0.1); k < to / step - 0.1; k++) {
    values.push(Number((k * step).toPrecision(12)));
  }
  return [...values, to];
}

/** By bisection, which also parts two crossings that lie within one step. */
function findCrossings(low: Survey, high: Survey, survey: (v: number) => Survey): Crossing[] {
  if (low.lowest === high.lowest) return [];
  const reducedVolume = (low.reducedVolume + high.reducedVolume) / 2;
  const middle = survey(reducedVolume);
  if (high.reducedVolume - low.reducedVolume > crossingTolerance) {
    return [...findCrossings(low, middle, survey), ...findCrossings(middle, high, survey)];
  }
  if (!low.lowest || !high.lowest) return [];
  return [
    { reducedVolume, energy: middle.found[0].shape.energy, below: low.lowest, above: high.lowest },
  ];
}
