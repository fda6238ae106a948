export type { MpiJob } from "./connect.ts";
export { connectMpi } from "./connect.ts";
export { MpiError } from "./error.ts";
