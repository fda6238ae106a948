export { contour } from "./contour.ts";
export { box, cylinder, sphere } from "./primitives.ts";
export { region } from "./region.ts";
export type { Bounds, Shape } from "./shape.ts";
export type { SurfaceFacts } from "./surface-facts.ts";
export { surfaceFacts } from "./surface-facts.ts";
export type { SurfaceShapeOptions } from "./surface-shape.ts";
export { surfaceShape } from "./surface-shape.ts";
export { union } from "./union.ts";
