import { dot, solveInPlace } from "../dense-matrix.ts";
import type { Discretization, Points, Survey } from "./discretization.ts";

/** The values to hold. One that is absent is free, and its multiplier is zero. */
export interface Targets {
  readonly area?: number;
  readonly volume?: number;
}

export interface Constrained {
  readonly survey: Survey;
  /** Π and p, at κ = 1. */
  readonly multipliers: readonly number[];
  /** The farthest that a control point lies from its extrapolation. */
  readonly distance: number;
}

/** Relative. The energy is uncertain by about ten times as much. */
const tolerance = 1e-12;

/**
 * Scheme C-1 of Bartezzaghi et al.: finds the multipliers at which the new surface, which it leaves
 * in `points`, has the area and the volume. Broyden's method starts from `losses`, the answer of
 * `Discretization.solve`. Returns nothing if it does not converge.
 */
export async function holdConstraints(
  discretization: Discretization,
  losses: readonly number[][],
  targets: Targets,
  points: Points,
): Promise<Constrained | undefined> {
  const held = (["area", "volume"] as const).flatMap((name, k) => {
    const target = targets[name];
    return target === undefined ? [] : [{ name, k, target }];
  });
  const slopes = held.map((row) => Float64Array.from(held, ({ k }) => losses[row.k][k + 1]));
  const multipliers = [0, 0];
  const correct = (excess: Float64Array): Float64Array => {
    const change = solveInPlace(
      slopes.map((row) => row.slice()),
      excess,
    );
    for (const [at, { k }] of held.entries()) multipliers[k] += change[at];
    return change;
  };
  correct(Float64Array.from(held, ({ k }) => -losses[k][0]));
  let change: Float64Array | undefined;
  for (let iteration = 0; iteration < 20; iteration++) {
    const distance = await discretization.move(points, multipliers);
    const survey = await discretization.survey(points);
    const excess = Float64Array.from(held, ({ name, target }) => survey[name] - target);
    if (held.every(({ target }, at) => Math.abs(excess[at]) <= tolerance * target)) {
      return { survey, multipliers, distance };
    }
    if (change) updateSlopes(slopes, change, excess);
    change = correct(excess);
  }
  return undefined;
}

/** Makes the slopes agree with the excess that the last change has left. */
function updateSlopes(slopes: Float64Array[], change: Float64Array, excess: Float64Array): void {
  const square = dot(change, change);
  for (const [i, row] of slopes.entries()) {
    for (const j of row.keys()) row[j] -= (excess[i] * change[j]) / square;
  }
}
