export { GasFlowError } from "./gas-flow-error.ts";
export type { GasBoundary } from "./line/end.ts";
export type { GasBalance, InitialGas } from "./line/line-model.ts";
export { GasPipeline } from "./pipeline/gas-pipeline.ts";
export type { GasPipelineOptions, Pipe } from "./pipeline/options.ts";
export type { GasProperties, RealGasOptions } from "./real-gas.ts";
export { RealGas } from "./real-gas.ts";
export { GasWell } from "./well/gas-well.ts";
export type { GasWellOptions, Reservoir } from "./well/options.ts";
