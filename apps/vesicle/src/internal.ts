// For the `tenel` program and the playground, and no part of the public API.
export { type Survey, surveyor } from "./branches.ts";
export { spheroid } from "./relaxation/ellipsoid.ts";
export { precisionOf, type RelaxationOptions } from "./relaxation/plan.ts";
export { startOfBranch } from "./relaxation/relax.ts";
export { chooseShape } from "./shape.ts";
