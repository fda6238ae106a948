export { reportShape, reportSweep } from "./report.ts";
export { vesicleSurface } from "./surface.ts";
