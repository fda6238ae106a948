import type { DeviceArray } from "@tenel/device";

/** Changes the slots of some links before a step, so that they hold what comes in. */
export interface Treatment {
  /** What it carries from step to step. */
  readonly state: readonly DeviceArray[];
  /** `steps` have been taken so far. */
  apply(steps: number): void;
}

/** Links are scattered through memory, so vectors gain nothing on them. */
export const oneByOne = { vectorize: false };
