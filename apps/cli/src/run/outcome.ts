import type { Json } from "@tenel/cases";
import { formatDuration, formatNumber, formatValue } from "../format.ts";

/** How far a run has got, as summary.json gives it. */
export type Outcome = {
  readonly status: "running" | "finished" | "interrupted" | "failed";
  readonly steps: number;
  /** Simulated, in s. */
  readonly time: number;
  /** The wall-clock time of the time loop. */
  readonly seconds: number;
  /** The checkpoint that it went on from. */
  readonly resumedFrom?: { readonly time: number; readonly steps: number };
  readonly error?: string;
  /** Reasons to doubt the results. */
  readonly warnings?: readonly string[];
  readonly blowUp?: Json;
};

export function describeOutcome({ status, steps, time, seconds }: Outcome, timeUnit = "s"): string {
  if (status === "running") return "Started, but not ended: it is still running, or was killed.";
  const verb = { finished: "Finished", interrupted: "Interrupted", failed: "Failed" }[status];
  const count = `${formatNumber(steps)} step${steps === 1 ? "" : "s"}`;
  return `${verb} at t = ${formatValue(time, timeUnit)}, after ${count} in ${formatDuration(seconds)}.`;
}
