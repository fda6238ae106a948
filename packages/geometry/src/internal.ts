// For Tenel's own packages, and no part of the public API.
export { sideNames } from "@tenel/unstructured-mesh";
export { periodicAxes, requireSides, requireVector, velocityOfBoundary } from "./sides.ts";
