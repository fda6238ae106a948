export * from "./axisymmetric.ts";
export { vesicleKind } from "./case/kind.ts";
export * from "./drawing.ts";
export type { Start } from "./relaxation/method.ts";
export type { RelaxationOptions } from "./relaxation/plan.ts";
export { precisionOf } from "./relaxation/plan.ts";
export type { RelaxOptions } from "./relaxation/relax.ts";
export { relaxShape, startOfBranch } from "./relaxation/relax.ts";
export type { RelaxedShape } from "./relaxation/relaxed-shape.ts";
