import type { SolverOptions } from "@tenel/sparse-solvers";
import type { StaggeredGrid } from "./staggered-grid.ts";

/**
 * Both solvers find a correction, from a residual that is scaled to a share of the flow's speed.
 * They reduce it by the tolerance, but not below its square, so a steady flow costs no iterations.
 */
export function stoppingRule({ grid, precision }: StaggeredGrid, tolerance: number): SolverOptions {
  const floor = Math.max(tolerance ** 2, precision === "f64" ? 1e-15 : 5e-7);
  return { tolerance, absoluteTolerance: floor * Math.sqrt(grid.size), maxIterations: 200 };
}
