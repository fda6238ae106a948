import type { BranchName, Meridian } from "@tenel/parametric/axisymmetric";
import {
  checkReducedVolume,
  explainAbsence,
  type Found,
  type Survey,
  surveyor,
  type VesicleOptions,
} from "./branches.ts";
import { VesicleError } from "./error.ts";

/** A `saddle` is an equilibrium that a real vesicle would leave. */
export type Stability = "lowest" | "metastable" | "saddle";

/** How one shape stands among the axisymmetric equilibria of its reduced volume. */
export interface Ranking {
  readonly stability: Stability;
  /** The other branches that have a local minimum here, apart from the lowest. */
  readonly metastable: readonly BranchName[];
  /** Every branch that has a shape here, from the least energy up. */
  readonly branches: readonly { branch: BranchName; energy: number; stability: Stability }[];
}

/** An equilibrium at area 4π and bending rigidity κ = 1. */
export interface VesicleShape extends Ranking {
  readonly method: "axisymmetric";
  readonly branch: BranchName | "sphere";
  readonly reducedVolume: number;
  readonly spontaneousCurvature: number;
  /** E / 8πκ. */
  readonly energy: number;
  /** The extent along the axis. */
  readonly height: number;
  /** The largest diameter. */
  readonly width: number;
  readonly poleDistance: number;
  readonly neckDiameter?: number;
  /** The multipliers Π and p of E + Π A + p V. */
  readonly tension: number;
  readonly pressure: number;
  readonly meridian: Meridian;
}

/**
 * The equilibrium with the reduced volume v = 6 √π V / A^1.5. Throws a `VesicleError` if there is
 * none to give.
 */
export function equilibriumShape(
  reducedVolume: number,
  options: VesicleOptions = {},
): VesicleShape {
  checkReducedVolume(reducedVolume);
  return chooseShape(surveyor(options)(reducedVolume), options);
}

export function chooseShape(survey: Survey, options: VesicleOptions): VesicleShape {
  const { spontaneousCurvature = 0 } = options;
  const wanted = options.branch ?? survey.lowest;
  const chosen = survey.found.find(({ branch }) => branch === wanted);
  if (!chosen) throw new VesicleError(explainRefusal(survey, options));
  const { stable, reducedVolume, ...measures } = chosen.shape;
  return {
    method: "axisymmetric",
    branch: reducedVolume === 1 ? "sphere" : chosen.branch,
    reducedVolume,
    spontaneousCurvature,
    ...measures,
    ...rankBranches(survey, chosen.branch),
    stability: stabilityOf(chosen, survey),
  };
}

/** The stability is absent if the survey has no shape of that name. */
export function rankBranches(
  survey: Survey,
  name: string,
): Omit<Ranking, "stability"> & Partial<Ranking> {
  const isSphere = survey.reducedVolume === 1;
  const branches = (isSphere ? [] : survey.found).map((found) => ({
    branch: found.branch,
    energy: found.shape.energy,
    stability: stabilityOf(found, survey),
  }));
  return {
    stability: isSphere ? "lowest" : branches.find(({ branch }) => branch === name)?.stability,
    metastable: branches
      .filter(({ branch, stability }) => branch !== name && stability === "metastable")
      .map(({ branch }) => branch),
    branches,
  };
}

export function stabilityOf({ branch, shape }: Found, { lowest }: Survey): Stability {
  if (!shape.stable) return "saddle";
  return branch === lowest || shape.reducedVolume === 1 ? "lowest" : "metastable";
}

function explainRefusal(survey: Survey, { branch }: VesicleOptions): string {
  const place = `at a reduced volume of ${survey.reducedVolume}`;
  const others = survey.found.map((found) => found.branch).join(" or ");
  const remedy = `change the reduced volume, or ask for the ${others} branch`;
  const absent = survey.missing.find((each) => each.branch === (branch ?? survey.lowest));
  if (!absent) return `the lowest shape ${place} is on none of the branches; ${remedy}`;
  const fault = branch
    ? `there is no ${branch} ${place}`
    : `the lowest shape ${place}, on the ${absent.branch} branch, cannot be given`;
  return `${fault}: ${explainAbsence(absent)}; ${remedy}`;
}
