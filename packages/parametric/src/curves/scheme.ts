import type { Polygon } from "./polygon.ts";

/** The inward speed: k for `mean-curvature`, and −k_ss − k³/2 for `willmore`. */
export type CurveLaw = "mean-curvature" | "willmore";

export interface Motion {
  readonly law: CurveLaw;
  readonly timeStep: number;
  /** The first curve's length over 2π. Defaults are in this unit, so they suit any scale. */
  readonly size: number;
}

/** What a scheme carries from step to step. Its arrays are never changed. */
export interface CurveState {
  /** The present curve, and then those before it. */
  readonly levels: readonly Polygon[];
  /** The scheme's own further unknowns. */
  readonly auxiliary: Float64Array;
}

export interface Scheme {
  start(curve: Polygon): CurveState;
  /** The state a step later, or nothing if the step cannot be solved. */
  advance(state: CurveState): CurveState | undefined;
}

/** The time in which a curve of the motion's size changes markedly. */
export const timeScale = ({ law, size }: Motion): number => size ** (law === "willmore" ? 4 : 2);
