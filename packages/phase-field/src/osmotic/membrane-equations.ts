/**
 * The step of the membrane, equations 3.20 to 3.22 of Tang et al. (2022), for φ and μ = εω:
 *
 *   φ + Δt M_φ force(φⁿ, μ) = φⁿ − Δt M_φ ∂f/∂φ
 *   weight (φ³ − φ − ε² Δφ − μ) = 0
 *
 * The weight, Δt M_φ times the bending coefficient, turns an error of μ into one of φ.
 */
import { portable } from "@tenel/device";
import type { Site, SiteEquations } from "@tenel/grid-solvers";
import { force, type StepParameters } from "../hybrid/hybrid-equations.ts";

const operator = portable({ force }, ({ force }) => (site: Site, step: StepParameters) => {
  const [phase, mu] = site.unknowns;
  const before = site.coefficients[0].center;
  const slope = phase.center ** 3 - phase.center - step.widthSquared * site.laplacian(phase);
  return [
    phase.center + step.timeStep * force(before, mu.center, site.laplacian(mu), step),
    step.timeStep * step.bending * (slope - mu.center),
  ];
});

/** One Newton step for the site's two unknowns, with the concave term −φ held. */
const smoother = portable(
  { force, operator },
  ({ force, operator }) =>
    (site: Site, sources: readonly number[], step: StepParameters) => {
      const [phase, mu] = site.unknowns.map(({ center }) => center);
      const [first, weighted] = operator(site, step).map((value, row) => sources[row] - value);
      const second = weighted * (1 / (step.timeStep * step.bending));
      const byMu = step.timeStep * force(site.coefficients[0].center, 1, -site.diagonal, step);
      const byPhase = 3 * phase * phase + step.widthSquared * site.diagonal;
      const change = (first + byMu * second) / (1 + byMu * byPhase);
      return [phase + change, mu + byPhase * change - second];
    },
);

export const membraneEquations: SiteEquations<StepParameters> = { operator, smoother };
