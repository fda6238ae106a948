export type { AllenCahnOptions } from "./allen-cahn/conservative-allen-cahn.ts";
export { ConservativeAllenCahn } from "./allen-cahn/conservative-allen-cahn.ts";
export type { SharpeningOptions } from "./allen-cahn/sharpening-flux.ts";
export { sharpeningFlux } from "./allen-cahn/sharpening-flux.ts";
export type { HybridMeasures } from "./hybrid/hybrid-model.ts";
export { HybridModel } from "./hybrid/hybrid-model.ts";
export type { HybridOptions } from "./hybrid/hybrid-options.ts";
export type { BendingMeasures } from "./ieq/bending-model.ts";
export { BendingModel } from "./ieq/bending-model.ts";
export type { BendingOptions } from "./ieq/bending-options.ts";
export type { ConstrainedMembraneOptions } from "./ieq/constrained-membrane.ts";
export { ConstrainedMembrane } from "./ieq/constrained-membrane.ts";
export type { SurfaceMeasures } from "./ieq/sharp-surface.ts";
/** @internal */
export * from "./internal.ts";
export type {
  NestedWillmoreMeasures,
  NestedWillmoreOptions,
} from "./nested/nested-willmore-flow.ts";
export { NestedWillmoreFlow } from "./nested/nested-willmore-flow.ts";
export type { OsmoticMeasures } from "./osmotic/osmotic-model.ts";
export { OsmoticModel } from "./osmotic/osmotic-model.ts";
export type { OsmoticFluid, OsmoticOptions } from "./osmotic/osmotic-options.ts";
