import { requireOneRank } from "@tenel/device";
import { Agreement, type Wishes } from "./agreement.ts";
import {
  type CheckpointOptions,
  Checkpoints,
  restoreCheckpoint,
} from "./checkpoint/checkpoints.ts";
import { Guard } from "./guard.ts";
import type { Model } from "./model.ts";
import { Pace, type Progress } from "./progress.ts";
import type { RunningStatistics } from "./running-statistics.ts";
import { hasReached, isDue, requireSchedule, type Schedule } from "./schedule.ts";

/** Work to do during a run, after the first step that reaches each time of its schedule. */
export interface Callback<M extends Model = Model> extends Schedule {
  /** Also run on a model that has taken no step yet. */
  readonly atStart?: boolean;
  /** Also run after the last step, once, whether or not the schedule says so. */
  readonly atEnd?: boolean;
  /** The run waits for a promise that this returns. */
  run(model: M): unknown;
}

export interface SimulateOptions<M extends Model = Model> {
  /** In s. The run ends with the first step that reaches this time. */
  readonly end: number;
  /** Ends the run before that, as finished, after the first step at which this is true. */
  readonly until?: (model: M) => boolean;
  /** Those that are due together run in this order, after the statistics have been sampled. */
  readonly callbacks?: readonly Callback<M>[];
  /** Sampled on their own schedule. */
  readonly statistics?: RunningStatistics;
  /** Saves the model and the statistics now and then, and when the run ends or is stopped. */
  readonly checkpoints?: CheckpointOptions;
  /** Called up to ten times a second, and when the run ends. */
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the run between two steps. */
  readonly signal?: AbortSignal;
  /**
   * The fields are checked for a blow-up every so many steps (100 by default), before callbacks
   * and at the end. `false` turns that off.
   */
  readonly guard?: false | { readonly steps: number };
}

export interface SimulationResult {
  readonly status: "finished" | "interrupted";
  /** The model's time, in s. */
  readonly time: number;
  /** The model's number of steps. */
  readonly steps: number;
  /** Wall-clock time, in s. */
  readonly seconds: number;
}

/** Advances a model to a time. Throws a `BlowUpError` if its solution blows up. */
export async function simulate<M extends Model>(
  model: M,
  options: SimulateOptions<M>,
): Promise<SimulationResult> {
  requireOptions(options);
  requireOwnDevice(model);
  const { end, callbacks = [], statistics, onProgress, signal } = options;
  if (options.checkpoints?.resume) await restoreCheckpoint(model, options.checkpoints, statistics);
  const checkpoints =
    options.checkpoints && new Checkpoints(model, options.checkpoints, statistics);
  const pace = new Pace(model, end);
  const guard = options.guard === false ? undefined : new Guard(model);
  const agreement = model.communicator && new Agreement(model.communicator);
  const wishes = (): Wishes => ({
    stops: signal?.aborted === true,
    saves: checkpoints?.isDue === true,
  });
  try {
    const first = model.steps === 0 ? callbacks.filter((callback) => callback.atStart) : [];
    if (first.length > 0) await guard?.check();
    for (const callback of first) await callback.run(model);
    let { stops } = (await agreement?.on(wishes())) ?? wishes();
    while (!isOver(model, options) && !stops) {
      await advance(model, options, guard);
      if (pace.isPauseDue) {
        onProgress?.(pace.progress(false));
        await pace.pause();
      }
      const agreed = agreement ? await agreement.on(wishes()) : wishes();
      if (agreed.saves) {
        await guard?.check();
        await checkpoints?.save();
      }
      stops = agreement ? agreed.stops : wishes().stops;
    }
    const isFinished = isOver(model, options);
    if (!isFinished) await guard?.check();
    await checkpoints?.save();
    const progress = pace.progress(isFinished);
    onProgress?.(progress);
    const { time, steps, seconds } = progress;
    return { status: isFinished ? "finished" : "interrupted", time, steps, seconds };
  } finally {
    guard?.dispose();
  }
}

function isOver<M extends Model>(model: M, { end, until }: SimulateOptions<M>): boolean {
  return hasReached(model.time, end) || until?.(model) === true;
}

/** One step, and all that is due after it. */
async function advance<M extends Model>(
  model: M,
  options: SimulateOptions<M>,
  guard: Guard | undefined,
): Promise<void> {
  const { time: before, steps, timeStep } = model;
  const expected = dueWork(
    options,
    before,
    before + timeStep,
    steps + 1,
    hasReached(before + timeStep, options.end),
  );
  await model.step({ fields: expected.needsFields });
  if (!(model.time > before)) {
    await guard?.check();
    throw new RangeError(
      `step ${model.steps} took the model from t = ${before} s to ${model.time} s, so the run ` +
        "would never end; its time step must be positive",
    );
  }
  const due = dueWork(options, before, model.time, model.steps, isOver(model, options));
  if (due.isChecked) await guard?.check();
  const { statistics } = options;
  if (due.isSampled) statistics?.sample(Math.max(statistics.every ?? 0, model.time - before));
  for (const callback of due.callbacks) await callback.run(model);
}

interface DueWork<M extends Model> {
  readonly callbacks: readonly Callback<M>[];
  readonly isSampled: boolean;
  readonly isChecked: boolean;
  readonly needsFields: boolean;
}

function dueWork<M extends Model>(
  { callbacks: all = [], statistics, guard = { steps: 100 } }: SimulateOptions<M>,
  before: number,
  after: number,
  step: number,
  isLast: boolean,
): DueWork<M> {
  const callbacks = all.filter((each) => (isLast && each.atEnd) || isDue(each, before, after));
  const isSampled = statistics !== undefined && isDue(statistics, before, after);
  const isChecked = isLast || callbacks.length > 0 || (guard !== false && step % guard.steps === 0);
  return { callbacks, isSampled, isChecked, needsFields: isChecked || isSampled };
}

function requireOwnDevice(model: Model): void {
  if (model.communicator || model.fieldNames.length === 0) return;
  const device = model.field(model.fieldNames[0]).components[0]?.device;
  if (device) requireOneRank(device, "this model");
}

function requireOptions<M extends Model>({ end, callbacks = [], guard }: SimulateOptions<M>): void {
  if (!Number.isFinite(end)) throw new RangeError(`"end" must be a finite time in s, not ${end}`);
  for (const callback of callbacks) requireSchedule(callback, "a callback");
  if (guard && !(Number.isInteger(guard.steps) && guard.steps > 0)) {
    throw new RangeError(`the guard's steps must be a whole number from 1 up, not ${guard.steps}`);
  }
}
