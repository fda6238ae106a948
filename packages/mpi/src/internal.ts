// For Tenel's own packages, and no part of the public API.
export { findLaunch } from "./launcher.ts";
