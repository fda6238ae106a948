export type { BoundaryCondition } from "./boundary-conditions.ts";
export { diffusiveFlux, fixedValue, totalFlux } from "./boundary-conditions.ts";
export type { Budget } from "./budget.ts";
export type { Coefficient, Tensor } from "./coefficient.ts";
export type { Equation, Terms, Velocity } from "./equation.ts";
export { MixedHybridModel } from "./mixed-hybrid-model.ts";
export type { MixedHybridOptions, SolverOptions, StepControl } from "./options.ts";
