export type { HybridMeasures } from "./hybrid/hybrid-model.ts";
export { HybridModel } from "./hybrid/hybrid-model.ts";
export type { HybridOptions } from "./hybrid/hybrid-options.ts";
export type { BendingMeasures } from "./ieq/bending-model.ts";
export { BendingModel } from "./ieq/bending-model.ts";
export type { BendingOptions } from "./ieq/bending-options.ts";
export type { ConstrainedMembraneOptions } from "./ieq/constrained-membrane.ts";
export { ConstrainedMembrane } from "./ieq/constrained-membrane.ts";
export type { SurfaceMeasures } from "./ieq/sharp-surface.ts";
