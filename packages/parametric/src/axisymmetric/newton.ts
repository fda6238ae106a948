import { solveInPlace, zeroMatrix } from "../dense-matrix.ts";
import { type Expansion, expand, type Parameters } from "./lagrangian.ts";
import type { Profile } from "./profile.ts";

/** A stationary point of the energy at fixed area and volume. */
export interface Solution {
  readonly profile: Profile;
  readonly parameters: Parameters;
  /** About the last iterate but one. */
  readonly expansion: Expansion;
  readonly iterations: number;
}

/** In radians. A longer correction could land on another branch. */
const longestCorrection = 0.6;
const mostIterations = 12;

/**
 * Newton's method on the conditions for a constrained stationary point, until a correction is
 * below `tolerance`. It gives up as soon as the corrections stop shrinking, so what it finds is
 * the solution next to `start`.
 */
export function solveNear(
  start: Profile,
  parameters: Parameters,
  tolerance: number,
): Solution | undefined {
  let profile = start;
  let allowed = longestCorrection;
  for (let iterations = 1; iterations <= mostIterations; iterations++) {
    const expansion = expand(profile, parameters);
    if (!expansion) return undefined;
    const step = newtonStep(expansion);
    const n = profile.angle.length;
    const size = Math.max(...step.subarray(0, n + 1).map(Math.abs));
    if (!(size < allowed)) return undefined;
    profile = {
      quadrature: profile.quadrature,
      angle: profile.angle.map((value, i) => value + step[i]),
      length: profile.length + step[n],
      multipliers: profile.multipliers.map((value, k) => value + step[n + 1 + k]),
    };
    if (size < tolerance) return { profile, parameters, expansion, iterations };
    // The first correction also mends the multipliers, and may be the smaller for it.
    allowed = iterations === 1 ? Math.max(size, 0.02) : size;
  }
  return undefined;
}

/** The changes of the unknowns, and then of the multipliers. */
function newtonStep({ gradient, hessian, violations, normals }: Expansion): Float64Array {
  const unknowns = gradient.length;
  const matrix = zeroMatrix(unknowns + normals.length);
  const rightSide = Float64Array.of(...gradient, ...violations).map((value) => -value);
  for (let i = 0; i < unknowns; i++) {
    matrix[i].set(hessian[i]);
    for (let k = 0; k < normals.length; k++) {
      matrix[i][unknowns + k] = matrix[unknowns + k][i] = normals[k][i];
    }
  }
  for (const pole of [0, unknowns - 2]) {
    matrix[pole].fill(0)[pole] = 1;
    rightSide[pole] = 0;
  }
  return solveInPlace(matrix, rightSide);
}
