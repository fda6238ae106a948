import { setTimeout } from "node:timers/promises";
import type { CaseRun, ReportSection } from "@tenel/cases";
import { BlowUpError, type SimulateOptions, simulate } from "@tenel/time-stepping";
import { describeFailure } from "../failure.ts";
import { renderReport } from "../report/report.ts";
import type { Terminal } from "../terminal.ts";
import { interruptible } from "./interruption.ts";
import type { Outcome } from "./outcome.ts";
import type { OutputFolder } from "./output-folder.ts";
import { showProgress } from "./progress.ts";
import { Recorder } from "./recorder.ts";
import { type SetUp, type Summary, summariseSetUp } from "./set-up.ts";

export const reportFile = "report.html";
const summaryFile = "summary.json";

type Ending = Outcome & { readonly status: Exclude<Outcome["status"], "running"> };

/** Starts a planned case, runs it, and leaves its results however it ends. */
export async function execute(
  setUp: SetUp,
  folder: OutputFolder,
  terminal: Terminal,
): Promise<{ outcome: Ending; summary: Summary }> {
  const writeSummary = async (outcome: Outcome, results: Summary = {}): Promise<Summary> => {
    const summary = {
      ...outcome,
      ...summariseSetUp(setUp),
      ...results,
      peakBytes: 1024 * process.resourceUsage().maxRSS,
      files: [...new Set([...folder.files, summaryFile])],
    };
    await folder.write(summaryFile, `${JSON.stringify(summary, undefined, 2)}\n`);
    return summary;
  };
  const writeReport = (outcome: Outcome, sections: readonly ReportSection[] = []): Promise<void> =>
    folder.write(reportFile, renderReport({ setUp, outcome, sections, files: folder.files }));

  const run = await setUp.plan.start();
  return interruptible(terminal, async (signal) => {
    // A run that is killed must not leave an earlier run's summary and report beside its own files.
    const begun: Outcome = { status: "running", steps: 0, time: run.model.time, seconds: 0 };
    await writeSummary(begun);
    await writeReport(begun);

    const recorder = new Recorder(run, folder);
    const onProgress = showProgress(terminal, run.end);
    let { outcome, isSound } = await advance(run, {
      callbacks: recorder.callbacks,
      onProgress,
      signal,
    });

    // One result that cannot be had must not cost the others, nor hide why the run stopped.
    const attempt = async <T>(work: () => Promise<T>): Promise<T | undefined> => {
      try {
        return await work();
      } catch (error) {
        if (outcome.error) terminal.log(`tenel: ${describeFailure(error)}`);
        else outcome = { ...outcome, status: "failed", error: describeFailure(error) };
      }
    };
    if (isSound) await attempt(() => recorder.recordEnd());
    await attempt(() => recorder.saveHistories());
    const results = isSound ? await attempt(() => run.summary()) : undefined;
    const sections = await attempt(() => run.report(recorder.histories));
    await attempt(() => writeReport(outcome, sections));
    const summary = await attempt(() => writeSummary(outcome, results));
    return { outcome, summary: summary ?? { ...outcome, ...summariseSetUp(setUp), ...results } };
  }).finally(() => run.dispose());
}

/** The time loop. `isSound` says whether the model's last state is worth keeping. */
async function advance(
  { model, end, statistics }: CaseRun,
  options: Pick<SimulateOptions, "callbacks" | "onProgress" | "signal">,
): Promise<{ outcome: Ending; isSound: boolean }> {
  const began = performance.now();
  try {
    return { outcome: await simulate(model, { end, statistics, ...options }), isSound: true };
  } catch (error) {
    const { steps, time } = model;
    const reached = { steps, time, seconds: (performance.now() - began) / 1000 };
    const failure: Ending = { status: "failed", ...reached, error: describeFailure(error) };
    if (error instanceof BlowUpError) {
      const { step, field, position, remedy } = error;
      return { outcome: { ...failure, blowUp: { step, field, position, remedy } }, isSound: false };
    }
    // Ctrl-C also ends a C compiler that is at work, whose failure reaches us before the signal.
    await setTimeout(10);
    const outcome: Ending = options.signal?.aborted
      ? { status: "interrupted", ...reached }
      : failure;
    return { outcome, isSound: false };
  }
}
