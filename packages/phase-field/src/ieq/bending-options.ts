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
  if (!(timeStep > 0 && Number.isFinite(timeStep))) {
    throw new RangeError(`timeStep must be a positive time, not ${timeStep}`);
  }
  if (scheme !== "LS1" && scheme !== "LS2") {
    throw new RangeError(`there is no scheme "${scheme}"; use "LS1" or "LS2"`);
  }
  for (const [name, value] of Object.entries({ volumePenalty, areaPenalty })) {
    if (value >= 0 && Number.isFinite(value)) continue;
    throw new RangeError(`${name} must be a number from 0 up, not ${value}`);
  }
}
