export type { Boundary } from "./boundary.ts";
/** @internal */
export * from "./internal.ts";
export type { SiteValues } from "./multigrid/cell.ts";
export type { DiffusionCoefficients } from "./multigrid/diffusion-cycle.ts";
export type { GeometricMultigridOptions } from "./multigrid/geometric-multigrid.ts";
export { GeometricMultigrid } from "./multigrid/geometric-multigrid.ts";
export type { Boundaries } from "./multigrid/levels.ts";
export type {
  NonlinearMultigridOptions,
  NonlinearProblem,
} from "./multigrid/nonlinear-multigrid.ts";
export { NonlinearMultigrid } from "./multigrid/nonlinear-multigrid.ts";
export type { Site, SiteEquations } from "./multigrid/site-equations.ts";
export { spectralSize } from "./spectral/sizes.ts";
export type { SpectralOptions } from "./spectral/spectral-solver.ts";
export { SpectralSolver } from "./spectral/spectral-solver.ts";
