export type { Boundary, Side } from "./boundaries.ts";
export { inflow, outflow, periodic, slip, wall } from "./boundaries.ts";
export { allocateFaces } from "./faces.ts";
export { IncompressibleFlow } from "./incompressible-flow.ts";
export type { FlowMeasures } from "./observer.ts";
export type { IncompressibleFlowOptions } from "./options.ts";
