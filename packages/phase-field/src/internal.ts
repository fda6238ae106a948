// For Tenel's own packages, and no part of the public API.
export { requireOsmoticInterface } from "./osmotic/osmotic-options.ts";
