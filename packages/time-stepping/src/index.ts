export { BlowUpError } from "./blow-up-error.ts";
export type { CheckpointOptions, CheckpointStore } from "./checkpoint/checkpoints.ts";
export { restoreCheckpoint } from "./checkpoint/checkpoints.ts";
export { CheckpointError } from "./checkpoint/format.ts";
export { copyState } from "./copy-state.ts";
/** @internal */
export * from "./internal.ts";
export type {
  BorrowedState,
  Field,
  Model,
  ModelState,
  SharedArray,
  Stateful,
  StepOptions,
} from "./model.ts";
export type { Progress } from "./progress.ts";
export type { Quantity } from "./quantity.ts";
export { quantityAt } from "./quantity.ts";
export type { MersonOptions } from "./runge-kutta-merson.ts";
export { RungeKuttaMerson } from "./runge-kutta-merson.ts";
export type { StatisticsOptions } from "./running-statistics.ts";
export { RunningStatistics } from "./running-statistics.ts";
export type { Schedule } from "./schedule.ts";
export { restoreArray } from "./shared-array.ts";
export type { Callback, SimulateOptions, SimulationResult } from "./simulate.ts";
export { simulate } from "./simulate.ts";
