export type { Boundary, Side } from "./boundary/conditions.ts";
export { inflow, outflow, periodic, slip, wall } from "./boundary/conditions.ts";
export { LatticeFlow } from "./lattice-flow.ts";
export type { Body, LatticeFlowOptions } from "./options.ts";
export type { LatticePlan } from "./plan.ts";
export { planLattice } from "./plan.ts";
export type { TurbulenceOptions } from "./turbulence/spectrum.ts";
