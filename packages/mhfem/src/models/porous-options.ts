import type { Quantity } from "@tenel/time-stepping";
import type { SolverOptions } from "../options.ts";
import type { CapillaryLaw } from "./capillary-laws.ts";

/** A cell takes the first material that matches it. One without `group` and `where` matches all. */
export interface PorousMaterial {
  /** A cell group of the mesh. */
  readonly group?: string;
  /** A test of the cell's centre. It runs on the host. */
  readonly where?: (x: number, y: number, z: number) => boolean;
  readonly porosity: number;
  /** In m²: a number, or the rows of a symmetric tensor with one for each axis of the mesh. */
  readonly permeability: number | readonly (readonly number[])[];
}

/** What holds for one fluid on a face group: one of these, or none for a closed boundary. */
export interface FlowBoundary {
  /** In Pa. */
  readonly pressure?: Quantity;
  /** Outward, in kg/(m² s). */
  readonly massFlux?: Quantity;
  /** The outward Darcy velocity, in m/s. */
  readonly volumeFlux?: Quantity;
}

export interface Liquid {
  /** In kg/m³. */
  readonly density: number;
  /** In Pa s. */
  readonly dynamicViscosity: number;
}

/** What all porous models take. */
export interface PorousOptions {
  /** In m/s², with a component for each axis of the mesh. None by default. */
  readonly gravity?: readonly number[];
  /** In s. It can be changed between steps. */
  readonly timeStep: number;
  /** Such as `tolerance` and `stepControl`, whose `maxChange` goes by the model's scalar fields. */
  readonly solver?: Omit<SolverOptions, "upwind">;
}

export interface DarcyFlowOptions extends Omit<PorousOptions, "timeStep"> {
  /** `compressibility`, in 1/Pa, is that of the fluid and the pores together. 0 by default. */
  readonly fluid: Liquid & { readonly compressibility?: number };
  readonly materials: readonly PorousMaterial[];
  /** In Pa. It matters only for a compressible fluid, which needs it. */
  readonly initial?: { readonly pressure: Quantity };
  /** By face group; the first match wins. The rest of the boundary is closed. */
  readonly boundaries?: Readonly<Record<string, FlowBoundary>>;
  /** In kg/(m³ s). */
  readonly source?: Quantity;
  /** In s; 1 by default. Without compressibility, any one step gives the steady flow. */
  readonly timeStep?: number;
}

export interface IdealGas {
  /** In kg/mol. */
  readonly molarMass: number;
  /** In K. */
  readonly temperature: number;
  /** In Pa s. */
  readonly dynamicViscosity: number;
}

export interface IdealGasFlowOptions extends PorousOptions {
  readonly fluid: IdealGas;
  readonly materials: readonly PorousMaterial[];
  /** In Pa. All pressures of a gas are absolute. */
  readonly initial: { readonly pressure: Quantity };
  /** By face group; the first match wins. The rest of the boundary is closed. */
  readonly boundaries?: Readonly<Record<string, FlowBoundary>>;
  /** In kg/(m³ s). */
  readonly source?: Quantity;
  /** Takes the density from upwind, which allows a vacuum but is only of first order. */
  readonly upwind?: boolean;
}

export interface TwoPhaseMaterial extends PorousMaterial {
  readonly law: CapillaryLaw;
  /** 0 by default. */
  readonly residualWettingSaturation?: number;
  readonly residualNonWettingSaturation?: number;
  /** Takes the place of `initial.wettingSaturation` in this material. */
  readonly initialWettingSaturation?: Quantity;
}

/** A phase that is left out does not cross the boundary. */
export interface TwoPhaseBoundary {
  readonly wetting?: FlowBoundary;
  readonly nonWetting?: FlowBoundary;
  /** Goes with the pressure of one phase, and sets that of the other. */
  readonly wettingSaturation?: Quantity;
}

export interface TwoPhaseFlowOptions extends PorousOptions {
  readonly wetting: Liquid;
  readonly nonWetting: Liquid;
  readonly materials: readonly TwoPhaseMaterial[];
  /** The pressure, in Pa, is that of the wetting phase. */
  readonly initial: { readonly pressure: Quantity; readonly wettingSaturation?: Quantity };
  /** By face group; the first match wins. The rest of the boundary is closed. */
  readonly boundaries?: Readonly<Record<string, TwoPhaseBoundary>>;
  /** In kg/(m³ s). */
  readonly source?: { readonly wetting?: Quantity; readonly nonWetting?: Quantity };
  /** `false` gives the published scheme, which conserves mass only as the step goes to 0. */
  readonly conservative?: boolean;
}

/** Where the mass of one phase went since time 0: in kg, per m in 2D and per m² in 1D. */
export interface MassBalance {
  /** What the pores hold now, from the pressure or the saturation. */
  readonly mass: number;
  readonly initialMass: number;
  /** By sources. */
  readonly production: number;
  /** Through each face group, and through the whole boundary. */
  readonly outflow: Readonly<Record<string, number>>;
  readonly totalOutflow: number;
  /** Through each face group in the latest step, in kg/s. */
  readonly outflowRate: Readonly<Record<string, number>>;
  /** mass - initialMass - production + totalOutflow, which is 0 if mass is conserved. */
  readonly imbalance: number;
}
