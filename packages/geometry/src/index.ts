export type { Bounds } from "@tenel/unstructured-mesh";
export { contour } from "./contour.ts";
/** @internal */
export * from "./internal.ts";
export type { Placement } from "./place-surface.ts";
export { placeSurface } from "./place-surface.ts";
export { box, cylinder, sphere } from "./primitives.ts";
export { region } from "./region.ts";
export { selfContact } from "./self-contact.ts";
export type { Shape } from "./shape.ts";
export type { SurfaceFacts } from "./surface-facts.ts";
export { surfaceFacts } from "./surface-facts.ts";
export type { SurfaceShapeOptions } from "./surface-shape.ts";
export { surfaceShape } from "./surface-shape.ts";
export { union } from "./union.ts";
