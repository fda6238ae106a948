export { copy } from "./copy.ts";
export { fill } from "./fill.ts";
export type { Operation } from "./operations.ts";
export { Reduction } from "./reduction.ts";
