// For Tenel's own packages, and no part of the public API.
export { DiffusionCycle } from "./multigrid/diffusion-cycle.ts";
export { allocateFields } from "./multigrid/v-cycle.ts";
