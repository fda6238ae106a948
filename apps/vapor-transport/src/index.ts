export type { BalancedSlabs } from "./coupling/balanced-slabs.ts";
export { balancedSlabs } from "./coupling/balanced-slabs.ts";
export { CoupledModel } from "./coupling/coupled-model.ts";
export type { GridFlow, ScalarOptions, TransportOptions } from "./coupling/transport-options.ts";
export { flowKind } from "./flow/kind.ts";
export { vaporKind } from "./vapor/kind.ts";
