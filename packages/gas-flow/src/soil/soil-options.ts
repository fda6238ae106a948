import type { Quantity } from "@tenel/time-stepping";
import type { InitialMixture } from "../mixture/conditions.ts";

/** A number, or a function of a triangle's centre. It runs on the host. */
export type SoilProperty = number | ((x: number, y: number, z: number) => number);

export interface SoilMaterial {
  /** A cell group of the mesh. */
  readonly group?: string;
  /** A test of the triangle's centre. It runs on the host. */
  readonly where?: (x: number, y: number, z: number) => boolean;
  readonly porosity: SoilProperty;
  /** In m². */
  readonly permeability: SoilProperty;
  /** Of the grains, in kg/m³. */
  readonly density: SoilProperty;
  /** Of the grains, in J/(kg K). */
  readonly specificHeat: SoilProperty;
  /** Of the grains, in W/(m K). */
  readonly thermalConductivity: SoilProperty;
  /** In m; 0 by default. */
  readonly dispersivity?: SoilProperty;
}

/**
 * What is held on a face group. Without a pressure or a mass flux it is closed. Without a
 * temperature or a fraction, that has no gradient there.
 */
export interface SoilBoundary {
  /** Picks some of the group's faces by their centres. It runs on the host. */
  readonly where?: (x: number, y: number, z: number) => boolean;
  /** At ground level, in Pa. The weight of the initial gas down to the boundary is added. */
  readonly pressure?: Quantity;
  /** Outward, in kg/(m² s). */
  readonly massFlux?: Quantity;
  /** In K. */
  readonly temperature?: Quantity;
  readonly vaporFraction?: Quantity;
}

export interface SoilOptions {
  /** A triangle has the first that matches it. */
  readonly materials: readonly SoilMaterial[];
  /** Ground level is the top of the mesh. */
  readonly initial: InitialMixture;
  /** By face group. Where two meet, the first holds. */
  readonly boundaries?: Readonly<Record<string, SoilBoundary>>;
}

export const soilKeys = ["materials", "initial", "boundaries"];
