// For the `tenel` program, and no part of the public API.
export { precisionOf, type RelaxationOptions } from "./relaxation/plan.ts";
export { startOfBranch } from "./relaxation/relax.ts";
