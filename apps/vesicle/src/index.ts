export * from "./axisymmetric.ts";
export { vesicleKind } from "./case/kind.ts";
export * from "./drawing.ts";
export { dropKind } from "./drop/kind.ts";
export { DropFlow } from "./drop/model/drop-flow.ts";
export type { DropMeasures } from "./drop/model/measures.ts";
export type { DropFlowOptions, DropFluid } from "./drop/model/options.ts";
export type { DropStepLimits } from "./drop/model/step-limits.ts";
/** @internal */
export * from "./internal.ts";
export type { Start } from "./relaxation/method.ts";
export type { RelaxOptions } from "./relaxation/relax.ts";
export { relaxShape } from "./relaxation/relax.ts";
export type { RelaxedShape } from "./relaxation/relaxed-shape.ts";
export { suspensionKind } from "./suspension/case/kind.ts";
export type { SuspensionOptions } from "./suspension/options.ts";
export { Suspension, type SuspensionMeasures } from "./suspension/suspension.ts";
