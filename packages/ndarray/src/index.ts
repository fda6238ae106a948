export type { GridOptions } from "./grid.ts";
export { Grid } from "./grid.ts";
