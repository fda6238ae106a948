export { BlowUpError } from "./blow-up-error.ts";
export type { Field, Model, ModelState, StepOptions } from "./model.ts";
export type { Progress } from "./progress.ts";
export type { StatisticsOptions } from "./running-statistics.ts";
export { RunningStatistics } from "./running-statistics.ts";
export type { Schedule } from "./schedule.ts";
export type { Callback, SimulateOptions, SimulationResult } from "./simulate.ts";
export { simulate } from "./simulate.ts";
