export * from "./axisymmetric.ts";
export { vesicleKind } from "./case/kind.ts";
export * from "./drawing.ts";
/** @internal */
export * from "./internal.ts";
export type { Start } from "./relaxation/method.ts";
export type { RelaxOptions } from "./relaxation/relax.ts";
export { relaxShape } from "./relaxation/relax.ts";
export type { RelaxedShape } from "./relaxation/relaxed-shape.ts";
