import type { DeviceArray, Precision } from "@tenel/device";
import type { Quantity } from "@tenel/time-stepping";
import type { Side } from "../boundary/conditions.ts";
import type { StreamingName } from "../streaming.ts";
import type { VelocitySetName } from "../velocity-set.ts";

/** A portable function for a flux, in m/s times the scalar's unit, with a part for each axis. */
export type ScalarFlux = (
  value: number,
  gradient: number[],
  x: number,
  y: number,
  z: number,
  t: number,
) => number[];

/** Nothing crosses a `closed` side, and an `open` one has no normal gradient. */
export type ScalarBoundary =
  | { readonly type: "closed" | "open" | "periodic" }
  | { readonly type: "fixedValue"; readonly value: Quantity };

export interface LatticeScalarOptions {
  /** In m²/s. */
  readonly diffusivity: number;
  /** In s. Keep speeds at 0.1 sites per step, and D Δt / Δx² at 1/6, or below. */
  readonly timeStep: number;
  /**
   * In m/s, for each axis: a quantity, or an array with a value for each site, such as a flow's.
   * The arrays stay the caller's, who may change them between steps.
   */
  readonly velocity?: readonly (Quantity | DeviceArray)[];
  /** What flows besides advection and diffusion. */
  readonly flux?: ScalarFlux;
  /** 0 by default. */
  readonly initial?: Quantity;
  /** A side that is left out is closed. */
  readonly boundaries?: Readonly<Partial<Record<Side, ScalarBoundary>>>;
  /** For each site, 1 where the scalar cannot go, as in a flow's `solid`. */
  readonly solid?: ArrayLike<number>;
  /** D2Q9 in 2D, and D3Q27 by default in 3D. */
  readonly velocitySet?: VelocitySetName;
  readonly streaming?: StreamingName;
  /** By default f32, unless the device was asked for another. */
  readonly precision?: Precision;
}
