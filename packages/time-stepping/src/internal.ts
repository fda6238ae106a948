// For Tenel's own packages, and no part of the public API.
export { isSteady } from "./quantity.ts";
export { fitsArray, restoreArray, withShare } from "./shared-array.ts";
