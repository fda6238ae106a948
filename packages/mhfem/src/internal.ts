// For Tenel's own packages, and no part of the public API.
export { requireSupportedCells } from "./cell-shapes.ts";
export { reachedCells, withOwnersValues } from "./reach.ts";
