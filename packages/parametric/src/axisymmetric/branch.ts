import { Continuation, type Route, settle } from "./continuation.ts";
import { type AxisymmetricEquilibrium, describeSolution, describeSphere } from "./equilibrium.ts";
import type { Parameters } from "./lagrangian.ts";
import { crossesItself, neckDiameter, traceMeridian } from "./meridian.ts";
import { type Solution, solveNear } from "./newton.ts";
import { type Profile, remesh } from "./profile.ts";
import { nearSphere, roughStomatocyte, stomatocyteRoute } from "./seeds.ts";
import { isAxiallyStable } from "./stability.ts";

/** The families of Seifert, Berndl and Lipowsky (1991). */
export const branchNames = ["prolate", "oblate", "stomatocyte"] as const;
export type BranchName = (typeof branchNames)[number];

/** What the solver covers. Above these curvatures, pears and budded shapes take over. */
export const axisymmetricRange = {
  reducedVolume: [0.45, 1],
  spontaneousCurvature: [-2, 2],
} as const;

/** Why a branch has no shape at a reduced volume. */
export interface Absence {
  readonly reason: "ends" | "touches-itself" | "neck-closes";
  /** The reduced volume at which the branch ends or its neck closes, if it has any shapes. */
  readonly limit?: number;
  /** Of a shape that touches itself, if it were let pass through itself. */
  readonly energy?: number;
}

/** A neck of less than this diameter, a hundredth of the sphere's, counts as closed. */
const narrowestNeck = 0.02;
/** Elements to a radius of curvature, in a result. */
const fineDensity = 3.5;
/** Closer to 1 than this, a shape is within 1e-4 of the sphere, and rounding decides its sign. */
const sphereTolerance = 1e-9;
/** Down to here, `nearSphere` is guess enough. */
const nearlyRound = 0.98;

/** The equilibria of one family at one spontaneous curvature, as the reduced volume varies. */
export class AxisymmetricBranch {
  readonly name: BranchName;
  /** C, the preferred sum of the principal curvatures, at area 4π. */
  readonly spontaneousCurvature: number;
  readonly #continuation: Continuation | undefined;

  constructor(name: BranchName, { spontaneousCurvature = 0 } = {}) {
    if (!branchNames.includes(name)) {
      throw new RangeError(`there is no branch "${name}"; choose from ${branchNames.join(", ")}`);
    }
    checkRange(
      "spontaneous curvature",
      spontaneousCurvature,
      axisymmetricRange.spontaneousCurvature,
    );
    this.name = name;
    this.spontaneousCurvature = spontaneousCurvature;
    const start = name === "stomatocyte" ? this.#firstStomatocyte() : this.#nearSphere(nearlyRound);
    const route: Route = {
      parametersAt: (reducedVolume) => ({ reducedVolume, spontaneousCurvature }),
      firstStep: 0.015,
      leastStep: 3e-5,
      accepts: (solution) => this.#holds(solution),
    };
    this.#continuation = start && new Continuation(route, start.parameters.reducedVolume, start);
  }

  /** The shape with this reduced volume, v = 6 √π V / A^1.5, or why there is none. */
  at(reducedVolume: number): AxisymmetricEquilibrium | Absence {
    checkRange("reduced volume", reducedVolume, axisymmetricRange.reducedVolume);
    let rough: Solution;
    if (this.name !== "stomatocyte" && reducedVolume >= nearlyRound) {
      if (reducedVolume > 1 - sphereTolerance) return describeSphere(this.spontaneousCurvature);
      rough = this.#nearSphere(reducedVolume);
    } else {
      if (!this.#continuation) return { reason: "ends" };
      const { position, solution } = this.#continuation.advance(reducedVolume);
      if (position !== reducedVolume) return endAt(solution, reducedVolume);
      rough = solution;
    }
    const fine = solveNear(
      remesh(rough.profile, (features) => fineDensity * features),
      rough.parameters,
      1e-6,
    );
    // Right at a fold, the finer elements may have no solution.
    if (!fine || !this.#holds(fine)) return endAt(rough, reducedVolume);
    const shape = describeSolution(fine);
    return crossesItself(shape.meridian)
      ? { reason: "touches-itself", energy: shape.energy }
      : shape;
  }

  #nearSphere(reducedVolume: number): Solution {
    const parameters = { reducedVolume, spontaneousCurvature: this.spontaneousCurvature };
    return grow(nearSphere(this.name === "prolate" ? 1 : -1, parameters), parameters);
  }

  #firstStomatocyte(): Solution | undefined {
    const route: Route = {
      parametersAt: stomatocyteRoute,
      firstStep: 0.04,
      leastStep: 0.005,
      accepts: (solution) => this.#holds(solution),
    };
    const start = grow(roughStomatocyte(), stomatocyteRoute(0));
    const { position, solution } = new Continuation(route, 0, start).advance(
      this.spontaneousCurvature,
    );
    return position === this.spontaneousCurvature ? solution : undefined;
  }

  /** Beyond their fold, stomatocytes go on as saddles, and then merge with the oblates. */
  #holds(solution: Solution): boolean {
    const { quadrature, angle } = solution.profile;
    const isMirrored = Math.abs(quadrature.basis.valueAt(angle, 0.5) - Math.PI / 2) < 1e-3;
    if (this.name !== "stomatocyte") return isMirrored;
    return !isMirrored && neckOf(solution) >= narrowestNeck && isAxiallyStable(solution);
  }
}

function checkRange(label: string, value: number, [low, high]: readonly number[]): void {
  if (value >= low && value <= high) return;
  throw new RangeError(`the ${label} cannot be ${value}; give one from ${low} to ${high}`);
}

function grow(seed: Profile, parameters: Parameters): Solution {
  const solution = settle(seed, parameters);
  if (solution) return solution;
  throw new Error(`Newton's method failed on a branch's seed, at ${JSON.stringify(parameters)}`);
}

function neckOf({ profile }: Solution): number {
  return neckDiameter(traceMeridian(profile, 2)) ?? Infinity;
}

function endAt(last: Solution, wanted: number): Absence {
  const limit = last.parameters.reducedVolume;
  if (crossesItself(traceMeridian(last.profile, 2))) {
    return { reason: wanted <= limit ? "touches-itself" : "ends" };
  }
  const reason = neckOf(last) < 1.1 * narrowestNeck ? "neck-closes" : "ends";
  return { reason, limit };
}
