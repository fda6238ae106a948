import type { Quantity } from "@tenel/time-stepping";
import type { GasBoundary } from "../line/end.ts";
import type { InitialGas } from "../line/line-model.ts";
import type { RealGas } from "../real-gas.ts";

/** A level pipe, from its inlet at x = 0. */
export interface Pipe {
  /** In m. */
  readonly length: number;
  /** The inner one, in m. */
  readonly diameter: number;
  /** Darcy's, which is four times Fanning's. */
  readonly frictionFactor: number;
  /** From the gas to the surroundings, for each m² of the inner wall, in W/(m² K). */
  readonly heatTransferCoefficient: number;
  /** Of the surroundings, in K. */
  readonly ambientTemperature: Quantity;
}

export interface GasPipelineOptions {
  readonly fluid: RealGas;
  readonly pipe: Pipe;
  /** 50 by default. */
  readonly cells?: number;
  /** `steady` is the steady flow of the boundaries' values at t = 0. */
  readonly initial: InitialGas | "steady";
  /** Gas that enters has, by default, the ambient temperature. */
  readonly boundaries: { readonly inlet?: GasBoundary; readonly outlet?: GasBoundary };
  /** `averaged`, the default, takes the mean of a forward and a backward sweep in each step. */
  readonly sweeps?: "forward" | "backward" | "alternating" | "averaged";
  /** σ, the share of the new pressures in a sweep: from 0, the plain explicit scheme, to 1 (default). */
  readonly weight?: number;
  /** In s; a step beyond the scheme's limits is reduced. By default the flow decides. */
  readonly timeStep?: number;
  /** Times at which a step must end, in s. */
  readonly stops?: readonly number[];
}
