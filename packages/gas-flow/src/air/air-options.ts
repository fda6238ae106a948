import type { Quantity } from "@tenel/time-stepping";
import type { InitialMixture } from "../mixture/conditions.ts";

/**
 * A side of the air. A wall is insulated unless it has a temperature. Gas that enters has the
 * initial temperature and fraction of that place, and an outflow its initial pressure, unless
 * others are given. That pressure is one at ground level.
 */
export type AirBoundary =
  | {
      readonly type: "wall";
      readonly velocity?: readonly Quantity[];
      readonly temperature?: Quantity;
    }
  | {
      readonly type: "inflow";
      readonly velocity: readonly Quantity[];
      readonly temperature?: Quantity;
      readonly vaporFraction?: Quantity;
    }
  | { readonly type: "outflow"; readonly pressure?: Quantity }
  | { readonly type: "slip" }
  | { readonly type: "periodic" };

export interface AirOptions {
  /** Ground level is the grid's lower side. */
  readonly initial: InitialMixture;
  /** In m/s. */
  readonly initialVelocity?: readonly Quantity[];
  /** Walls by default. */
  readonly boundaries?: Readonly<Partial<Record<"xMin" | "xMax" | "yMin" | "yMax", AirBoundary>>>;
  /** In s. Steps are in any case shorter than sound takes to cross 1.1 cells. */
  readonly maxTimeStep?: number;
  /** The largest estimated error of one step in the energy density, in Pa. 0.01 by default. */
  readonly tolerance?: number;
}

export const airKeys = ["initial", "initialVelocity", "boundaries", "maxTimeStep", "tolerance"];
