// For Tenel's own coupled models, and no part of the public API.
export type { KernelLevelSet } from "./sites.ts";
export { volumeAt } from "./surface-weights.ts";
export { MovingSurface } from "./transport/moving-surface.ts";
export { SurfaceForces } from "./transport/surface-forces.ts";
