import { requireChoice, requireNonNegative, requirePositive } from "@tenel/device";
import type { MembraneOptions } from "./phase-space.ts";
import type { Source } from "./source.ts";

export interface BendingOptions extends MembraneOptions {
  /** φ at the start, as a function or at each site: 1 inside the membrane and −1 outside. */
  readonly initial: ((x: number, y: number, z: number) => number) | ArrayLike<number>;
  readonly timeStep: number;
  /** Backward Euler, or BDF2 after one such step. `LS2` by default. */
  readonly scheme?: "LS1" | "LS2";
  /** M₁ and M₂, which hold V_S and A_S near their first values. 0 by default. */
  readonly volumePenalty?: number;
  readonly areaPenalty?: number;
  /** A portable function that is added to ∂φ/∂t. */
  readonly source?: Source;
  /** Of each step's linear solve. By default 1e-8 in f64 and 1e-4 in f32. */
  readonly tolerance?: number;
}

export function requireBendingOptions(options: BendingOptions): void {
  const { timeStep, scheme = "LS2", volumePenalty = 0, areaPenalty = 0 } = options;
  requirePositive({ timeStep });
  requireChoice("scheme", scheme, ["LS1", "LS2"]);
  requireNonNegative({ volumePenalty, areaPenalty });
}
