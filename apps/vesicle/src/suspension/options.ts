import type { Precision } from "@tenel/device";
import type { Shape } from "@tenel/geometry";
import type { IncompressibleFlowOptions } from "@tenel/navier-stokes";

/** Its shape, or its φ: 1 inside, −1 outside and tanh(d / √2ε) across the membrane. */
export type VesicleStart = Shape | ((x: number, y: number, z: number) => number);

export interface MembraneProperties {
  /** κ of the bending energy ½ κ ∫ (k₁ + k₂)² dA, in J. */
  readonly rigidity: number;
  /** The tension per relative gain of a membrane's whole area, in N/m. */
  readonly areaModulus: number;
  /** The energy that two membranes gain per area of contact, in J/m². 0 by default. */
  readonly adhesion?: number;
  /** ε, in m: at least a spacing, and by default 1.5. */
  readonly interfaceWidth?: number;
  /** γ, with which φ relaxes, in 1/(Pa s). By default 0.2 over the viscosity. */
  readonly mobility?: number;
}

export interface SuspensionOptions
  extends Pick<
    IncompressibleFlowOptions,
    "boundaries" | "bodies" | "initialVelocity" | "acceleration" | "tolerance"
  > {
  /** Inside the vesicles and outside, in kg/m³. */
  readonly density: number;
  /** Inside the vesicles and outside, in Pa s. */
  readonly dynamicViscosity: number;
  readonly membrane: MembraneProperties;
  readonly vesicles: Readonly<Record<string, VesicleStart>>;
  /** The longest step, in s. By default the time in which a disturbed profile recovers. */
  readonly maxTimeStep?: number;
  /** D of Yang and Kim, in J. The smaller it is, the harder a rise of the energy is braked. */
  readonly energyOffset?: number;
  /** By default f64, where the device has it. */
  readonly precision?: Precision;
}

export const optionNames: readonly (keyof SuspensionOptions)[] = [
  ...(["density", "dynamicViscosity", "membrane", "vesicles", "boundaries", "bodies"] as const),
  ...(["initialVelocity", "acceleration", "maxTimeStep", "tolerance", "energyOffset"] as const),
  "precision",
];
