// For Tenel's own packages, and no part of the public API.
export { intervalsOf } from "./grid-part.ts";
export { copyLinks, ghostLinks, sitesAt } from "./site-copies.ts";
