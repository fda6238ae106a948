/** @internal */
export * from "./report.ts";
export { vesicleSurface } from "./surface.ts";
