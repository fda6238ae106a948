// For Tenel's own packages, and no part of the public API.
export { checkCorners, checkNames } from "./checks.ts";
export { brief, briefPoint } from "./figures.ts";
export { curveOf, plotOverTime } from "./history-plots.ts";
export { formatPath, quote } from "./problems.ts";
