/**
 * The step of the hybrid scheme, for the unknowns φ* and μ*:
 *
 *   φ* + Δt · force(φⁿ, μ*) = φⁿ
 *   φ*³ − ε² Δφ* − μ* = φⁿ
 *
 * With μ = φ³ − φ − ε² Δφ, the force is δE/δφ.
 */
import { portable } from "@tenel/device";
import type { Site, SiteEquations } from "@tenel/grid-solvers";

export interface Forces {
  /** ε² */
  widthSquared: number;
  /** 3κ / √2ε³ */
  bending: number;
  /** 3M (B − β) / √2ε */
  tension: number;
}

export interface StepParameters extends Forces {
  timeStep: number;
}

export const force = (phase: number, mu: number, laplacianOfMu: number, of: Forces): number =>
  of.bending * ((3 * phase * phase - 1) * mu - of.widthSquared * laplacianOfMu) + of.tension * mu;

const operator = portable({ force }, ({ force }) => (site: Site, step: StepParameters) => {
  const [phase, mu] = site.unknowns;
  const before = site.coefficients[0].center;
  return [
    phase.center + step.timeStep * force(before, mu.center, site.laplacian(mu), step),
    phase.center ** 3 - step.widthSquared * site.laplacian(phase) - mu.center,
  ];
});

/** One Newton step for the site's two unknowns. */
const smoother = portable(
  { force, operator },
  ({ force, operator }) =>
    (site: Site, sources: readonly number[], step: StepParameters) => {
      const [phase, mu] = site.unknowns.map(({ center }) => center);
      const [first, second] = operator(site, step).map((value, row) => sources[row] - value);
      const byMu = step.timeStep * force(site.coefficients[0].center, 1, -site.diagonal, step);
      const byPhase = 3 * phase * phase + step.widthSquared * site.diagonal;
      const change = (first + byMu * second) / (1 + byMu * byPhase);
      return [phase + change, mu + byPhase * change - second];
    },
);

export const stepEquations: SiteEquations<StepParameters> = { operator, smoother };

/**
 * Where φ = 0, the step divides a wave with ε² k² = q by 1 + Δt (bending (q − 1) + tension) q. If
 * that can reach zero, the equations have several solutions, and the one found means nothing.
 */
export function requireSolvable(
  { bending, tension, timeStep }: StepParameters,
  step: number,
): void {
  const longest = (4 * bending) / Math.max(0, bending - tension) ** 2;
  if (timeStep < longest) return;
  throw new RangeError(
    `step ${step} has no unique solution; use a timeStep below ${(longest / 4).toPrecision(2)} ` +
      "or a lower areaPenalty",
  );
}
