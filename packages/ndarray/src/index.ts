export type { GridOptions } from "./grid.ts";
export { Grid } from "./grid.ts";
export type { InterpolationOptions, Interpolator } from "./interpolation.ts";
export { interpolator } from "./interpolation.ts";
