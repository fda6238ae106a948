import type { StateArray } from "../saved-state.ts";

/** Changes the slots of some links before a step, so that they hold what comes in. */
export interface Treatment {
  /** What it carries from step to step. */
  readonly state: readonly StateArray[];
  /** Finds what it needs from all ranks, before any treatment is applied. */
  prepare?(steps: number): undefined | Promise<void>;
  /** `steps` have been taken so far. */
  apply(steps: number): void;
}

/** Links are scattered through memory, so vectors gain nothing on them. */
export const oneByOne = { vectorize: false };
