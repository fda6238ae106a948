export type { BoundaryCondition } from "./boundary-conditions.ts";
export { diffusiveFlux, fixedValue, totalFlux } from "./boundary-conditions.ts";
export type { Budget } from "./budget.ts";
export type { Coefficient, Tensor } from "./coefficient.ts";
export type { Equation, Terms, Velocity } from "./equation.ts";
/** @internal */
export * from "./internal.ts";
export { MixedHybridModel } from "./mixed-hybrid-model.ts";
export type { CapillaryLaw } from "./models/capillary-laws.ts";
export { brooksCorey, vanGenuchten } from "./models/capillary-laws.ts";
export { DarcyFlow } from "./models/darcy-flow.ts";
export { IdealGasFlow } from "./models/ideal-gas-flow.ts";
export type { PorousFlow } from "./models/porous-flow.ts";
export type {
  DarcyFlowOptions,
  FlowBoundary,
  IdealGasFlowOptions,
  MassBalance,
  PorousMaterial,
  TwoPhaseBoundary,
  TwoPhaseFlowOptions,
  TwoPhaseMaterial,
} from "./models/porous-options.ts";
export { TwoPhaseFlow } from "./models/two-phase-flow.ts";
export type { MixedHybridOptions, SolverOptions, StepControl } from "./options.ts";
