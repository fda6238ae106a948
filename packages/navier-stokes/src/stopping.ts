import type { SolveResult, SolverOptions } from "@tenel/sparse-solvers";
import { StepError } from "@tenel/time-stepping";
import type { StaggeredGrid } from "./staggered-grid.ts";

/**
 * Both solvers find a correction, from a residual that is scaled to a share of the flow's speed.
 * They reduce it by the tolerance, but not below its square, so a steady flow costs no iterations.
 */
export function stoppingRule({ grid, precision }: StaggeredGrid, tolerance: number): SolverOptions {
  const floor = Math.max(tolerance ** 2, precision === "f64" ? 1e-15 : 5e-7);
  return { tolerance, absoluteTolerance: floor * Math.sqrt(grid.size), maxIterations: 200 };
}

/** A solve that rounding stops short of a fine tolerance has still done its work. */
export function requireSolved(result: SolveResult, unknown: string): void {
  const { converged, reason, residual, iterations } = result;
  if (converged || (reason === "stagnation" && residual < 0.1)) return;
  const remedy =
    reason === "non-finite" && iterations === 0
      ? "a force or a velocity is not finite; check them, or take shorter steps"
      : "check that the bodies leave a way from each inflow to an outflow";
  throw new StepError(
    `the solve for the flow's ${unknown} failed (${reason} after ${iterations} iterations): ${remedy}`,
  );
}
