export * from "./axisymmetric.ts";
export { ParametrizationError } from "./membrane/parametrization.ts";
export type { Patch } from "./membrane/patch.ts";
export { ellipsoidPatch, torusPatch } from "./membrane/patch.ts";
export type { MembraneMeasures, SplineMembraneOptions } from "./membrane/spline-membrane.ts";
export { SplineMembrane } from "./membrane/spline-membrane.ts";
