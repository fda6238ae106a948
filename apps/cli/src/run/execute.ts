import type { CaseRun, ReportSection } from "@tenel/cases";
import {
  BlowUpError,
  type Callback,
  type CheckpointOptions,
  type Progress,
  simulate,
} from "@tenel/time-stepping";
import { describeFailure } from "../failure.ts";
import { formatJson } from "../format.ts";
import type { Ranks } from "../ranks.ts";
import { renderReport } from "../report/report.ts";
import { begin } from "./beginning.ts";
import { caseDigest } from "./case-identity.ts";
import { isInterrupted } from "./interruption.ts";
import type { Outcome } from "./outcome.ts";
import { type OutputFolder, reportFile, summaryFile } from "./output-folder.ts";
import { Recorder } from "./recorder.ts";
import { type SetUp, type Summary, summariseSetUp } from "./set-up.ts";

/** A started case, and where it reports. */
export interface Job {
  readonly setUp: SetUp;
  readonly run: CaseRun;
  readonly folder: OutputFolder;
  readonly signal: AbortSignal;
  onProgress(progress: Progress): void;
  readonly resume: boolean;
  readonly ranks?: Ranks;
  /** The wall-clock time between checkpoints, in s; or none at all. */
  readonly checkpointInterval: number | undefined;
  /** Gets notes, and the failures that follow the one in the outcome. */
  log(message: string): void;
}

type Ending = Outcome & { readonly status: Exclude<Outcome["status"], "running"> };

/** Runs a case, and leaves its results however it ends. */
export async function execute(job: Job): Promise<{ outcome: Ending; summary: Summary }> {
  const { run, folder } = job;
  const recorder = new Recorder(run, folder);
  const checkpoints = await begin(job, recorder);
  const { time, steps } = run.model;
  const resumed = steps > 0 ? { resumedFrom: { time, steps } } : {};
  // A run that is killed must not leave an earlier run's summary and report beside its own files.
  const begun: Outcome = { status: "running", time, steps, seconds: 0, ...resumed };
  await writeSummary(folder, summarise(job, begun));
  await writeReport(job, begun);

  const isSaved = job.checkpointInterval !== undefined;
  const ended = await advance(job, recorder.callbacks, isSaved ? checkpoints : undefined);
  const { isSound } = ended;
  let outcome: Ending = { ...ended.outcome, ...resumed };
  // One result that cannot be had must not cost the others, nor hide why the run stopped.
  const attempt = async <T>(work: () => Promise<T>): Promise<T | undefined> => {
    try {
      return await work();
    } catch (error) {
      await job.ranks?.shareFailure(error);
      if (outcome.error) job.log(`tenel: ${describeFailure(error)}`);
      else outcome = { ...outcome, status: "failed", error: describeFailure(error) };
    }
  };
  if (isSound) await attempt(() => recorder.recordEnd());
  await attempt(() => recorder.saveHistories());
  if (outcome.status === "finished") await attempt(() => recorder.saveSurfaces());
  const results = isSound ? await attempt(() => run.summary()) : undefined;
  const warnings = isSound ? await attempt(async () => run.warnings?.()) : undefined;
  if (warnings?.length) outcome = { ...outcome, warnings };
  const sections = await attempt(() => run.report(recorder.histories));
  await attempt(() => writeReport(job, outcome, sections));
  const peak = Float64Array.of(peakBytes());
  await job.setUp.device.communicator.allReduce(peak, "max");
  const summary = { ...summarise(job, outcome, results), peakBytes: peak[0] };
  await attempt(() => writeSummary(folder, summary));
  return { outcome, summary: { ...summary, ...outcome } };
}

/** The time loop. `isSound` says whether the model's last state is worth keeping. */
async function advance(
  { run, signal, onProgress, ranks }: Job,
  callbacks: readonly Callback[],
  checkpoints: CheckpointOptions | undefined,
): Promise<{ outcome: Ending; isSound: boolean }> {
  const { model, end, statistics } = run;
  const until = run.isDone?.bind(run);
  const began = performance.now();
  try {
    const outcome = await simulate(model, {
      end,
      until,
      statistics,
      callbacks,
      checkpoints,
      signal,
      onProgress,
    });
    return { outcome, isSound: true };
  } catch (error) {
    await ranks?.shareFailure(error);
    const { time, steps } = model;
    const reached = { time, steps, seconds: (performance.now() - began) / 1000 };
    let outcome: Ending = { status: "failed", ...reached, error: describeFailure(error) };
    if ((error as Error).name === "UnsavedCheckpoint") return { outcome, isSound: true };
    if (error instanceof BlowUpError) {
      const { step, field, position, remedy } = error;
      outcome = { ...outcome, blowUp: { step, field, position, remedy } };
    } else if (await isInterrupted(signal)) {
      outcome = { status: "interrupted", ...reached };
    }
    return { outcome, isSound: false };
  }
}

const peakBytes = (): number => 1024 * process.resourceUsage().maxRSS;

function summarise({ setUp, folder }: Job, outcome: Outcome, results: Summary = {}): Summary {
  return {
    ...outcome,
    ...summariseSetUp(setUp),
    caseDigest: caseDigest(setUp),
    ...results,
    peakBytes: peakBytes(),
    files: folder.files,
  };
}

function writeSummary(folder: OutputFolder, summary: Summary): Promise<void> {
  return folder.write(summaryFile, `${formatJson(summary)}\n`);
}

function writeReport(
  { setUp, folder }: Job,
  outcome: Outcome,
  sections: readonly ReportSection[] = [],
): Promise<void> {
  return folder.write(reportFile, () =>
    renderReport({ setUp, outcome, sections, files: folder.files }),
  );
}
