// For Tenel's own packages, and no part of the public API.
export { intervalsOf } from "./grid-part.ts";
export { copyLinks, ghostLinks } from "./site-copies.ts";
