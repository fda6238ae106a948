export type { MpiJob } from "./connect.ts";
export { connectMpi } from "./connect.ts";
export { MpiError } from "./error.ts";
export { BoomerAmg } from "./hypre/boomer-amg.ts";
export type { BoomerAmgOptions } from "./hypre/cycle.ts";
/** @internal */
export * from "./internal.ts";
export { loadMetis } from "./metis.ts";
