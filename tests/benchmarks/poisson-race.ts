import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { diffusionMatrix } from "../support/diffusion-matrix.ts";
import { timeHypre } from "./hypre.ts";
import type { Row } from "./rows.ts";

const job = { cells: [100, 100, 100], tolerance: 1e-8, rounds: 4 } as const;
const races = new Map<string | undefined, ReturnType<typeof race>>();

/** 7-point Poisson with b = 1, from a CSR matrix, by AMG-preconditioned CG here and in hypre. */
function race(backend: string | undefined) {
  const script = join(import.meta.dirname, "poisson-process.ts");
  const words = [...process.execArgv, script, JSON.stringify({ ...job, backend })];
  const ours = JSON.parse(execFileSync(process.execPath, words, { encoding: "utf8" }));
  const theirs = timeHypre(diffusionMatrix(job), job, [...new Set([1, ours.threads])]);
  for (const result of [ours, ...theirs]) {
    console.error(JSON.stringify(result));
    if (!(result.residual <= job.tolerance)) throw new Error("a solver missed the tolerance");
  }
  return { ours, theirs };
}

/** Our time beside hypre's, on one rank or on one for each core, whichever is faster. */
export function poissonRace(backend: string | undefined, part: "solve" | "total") {
  const { ours, theirs } = races.get(backend) ?? race(backend);
  races.set(backend, { ours, theirs });
  const [best] = theirs.toSorted((a, b) => a[part] - b[part]);
  const row: Row = {
    backend: ours.backend,
    precision: "f64",
    threads: ours.threads,
    value: ours[part],
    unit: "s",
    baseline: `hypre BoomerAMG on ${best.ranks} rank(s)`,
    baselineValue: best[part],
    ratio: best[part] / ours[part],
  };
  return { row, peakBytes: ours.peakBytes };
}
