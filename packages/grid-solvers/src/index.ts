export type { Boundary } from "./boundary.ts";
export { spectralSize } from "./spectral/sizes.ts";
export type { SpectralOptions } from "./spectral/spectral-solver.ts";
export { SpectralSolver } from "./spectral/spectral-solver.ts";
