import type { GasBoundary } from "../line/end.ts";
import type { InitialGas } from "../line/line-model.ts";
import type { RealGas } from "../real-gas.ts";

/** A level, round layer of rock with a well at its centre. */
export interface Reservoir {
  /** In m. */
  readonly wellRadius: number;
  /** In m. */
  readonly outerRadius: number;
  /** In m. */
  readonly thickness: number;
  readonly porosity: number;
  /** In m². */
  readonly permeability: number;
  /** Of the rock with its gas, in J/(m³ K). */
  readonly volumetricHeatCapacity: number;
  /** Of the rock with its gas, in W/(m K). */
  readonly thermalConductivity: number;
}

export interface GasWellOptions {
  readonly fluid: RealGas;
  /** In Pa s. */
  readonly dynamicViscosity: number;
  readonly reservoir: Reservoir;
  /** The number of rings: 400 by default. */
  readonly cells?: number;
  /** The width of a ring over that of the one before. By default the rings are equal in ln r. */
  readonly grading?: number;
  readonly initial: InitialGas;
  /** Gas that enters has, by default, the initial temperature of its end. */
  readonly boundaries: { readonly well?: GasBoundary; readonly outer?: GasBoundary };
  /** `linearized` is the published scheme, which does not conserve mass. */
  readonly scheme?: "conservative" | "linearized";
  /** The first one, in s. */
  readonly timeStep: number;
  /** Each step over the one before: 1 by default. */
  readonly timeStepGrowth?: number;
  /** In s. */
  readonly maxTimeStep?: number;
  /** A step that changes a pressure by more, in Pa, is halved. */
  readonly maxPressureChange?: number;
  /** Times at which a step must end, in s. */
  readonly stops?: readonly number[];
}
