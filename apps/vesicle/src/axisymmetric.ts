export type { BranchName } from "@tenel/parametric/axisymmetric";
export { branchNames } from "@tenel/parametric/axisymmetric";
export type { VesicleOptions } from "./branches.ts";
export { VesicleError } from "./error.ts";
export type { VesicleMethodName } from "./methods.ts";
export { vesicleMethods } from "./methods.ts";
export type { Stability, VesicleShape } from "./shape.ts";
export { equilibriumShape } from "./shape.ts";
/** @internal */
export * from "./summary.ts";
export type { Crossing, SweepPoint, VesicleSweep } from "./sweep.ts";
export { sweepBranches } from "./sweep.ts";
