export type { BoundaryCondition } from "./boundary-conditions.ts";
export { diffusiveFlux, fixedValue, totalFlux } from "./boundary-conditions.ts";
export type {
  Budget,
  Coefficient,
  Equation,
  MixedHybridOptions,
  Terms,
  Velocity,
} from "./equation.ts";
export { MixedHybridModel } from "./mixed-hybrid-model.ts";
