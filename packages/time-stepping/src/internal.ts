// For Tenel's own packages, and no part of the public API.
export { Guard } from "./guard.ts";
export { isSteady } from "./quantity.ts";
export { hasReached } from "./schedule.ts";
export { fitsArray, withShare } from "./shared-array.ts";
export { StepError } from "./step-error.ts";
