export { box, cylinder, sphere } from "./primitives.ts";
export { region } from "./region.ts";
export type { Bounds, Shape } from "./shape.ts";
export { union } from "./union.ts";
