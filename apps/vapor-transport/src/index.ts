export { caseKinds } from "./case-kinds.ts";
export { CoupledModel } from "./coupling/coupled-model.ts";
export type { GridFlow, ScalarOptions, TransportOptions } from "./coupling/transport-options.ts";
