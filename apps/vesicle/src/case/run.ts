import type { CaseRun } from "@tenel/cases";
import { VesicleError } from "../error.ts";
import { defaultEnd, type Relaxation } from "../relaxation/relaxation.ts";
import { describeRelaxation, type RelaxedShape } from "../relaxation/relaxed-shape.ts";
import { reportHistory, reportShape } from "../report.ts";
import { summariseShape, warningsOf } from "../summary.ts";
import type { VesicleInput } from "./schema.ts";

export function vesicleRun(relaxation: Relaxation, { time, output }: VesicleInput): CaseRun {
  let sampled = 0;
  let latest: { steps: number; shape: Promise<RelaxedShape> } | undefined;
  const shape = (): Promise<RelaxedShape> => {
    const { steps } = relaxation;
    if (latest?.steps !== steps) latest = { steps, shape: describeRelaxation(relaxation) };
    return latest.shape;
  };
  return {
    model: relaxation,
    end: time.end ?? defaultEnd,
    snapshotEvery: output.every,
    gathered: {
      saveState: async () => ({ sampled }),
      restoreState(state) {
        sampled = state.sampled as number;
      },
    },
    isDone: () => relaxation.isSettled,
    snapshots: async () => [{ name: "membrane", domain: await relaxation.surface(), fields: {} }],
    async sample() {
      const rows = relaxation.history.slice(sampled);
      sampled += rows.length;
      return { relaxation: rows };
    },
    summary: async () => summariseShape(await shape()),
    surfaces: async () => ({ shape: (await shape()).surface }),
    warnings: async () => warningsOf(await shape()),
    async report() {
      try {
        return reportShape(await shape());
      } catch (error) {
        // A membrane that has failed has no shape to show, but its history tells what led to that.
        if (error instanceof VesicleError) return [reportHistory(relaxation.history)];
        throw error;
      }
    },
    dispose: () => relaxation.dispose(),
  };
}
