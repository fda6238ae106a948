export type { Block, DecompositionOptions } from "./decomposition.ts";
export { Decomposition } from "./decomposition.ts";
export { DistributedArray } from "./distributed-array.ts";
export type { GridOptions } from "./grid.ts";
export { Grid } from "./grid.ts";
export type { GridPartOptions } from "./grid-part.ts";
export { GridPart } from "./grid-part.ts";
/** @internal */
export * from "./internal.ts";
export type { InterpolationOptions, Interpolator } from "./interpolation.ts";
export { interpolator } from "./interpolation.ts";
export type { LayoutOptions, Selection } from "./layout.ts";
export { NDArray } from "./ndarray.ts";
export type { Neighborhood, Stencil, StencilOptions } from "./stencil.ts";
export { applyStencil } from "./stencil.ts";
export type { KernelNDArray } from "./traversal.ts";
export { elementIndex } from "./traversal.ts";
