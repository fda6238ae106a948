import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { HostMatrix } from "@tenel/sparse-solvers";
import { launchers } from "../support/mpirun.ts";

/** The best times of some rounds, in s. `total` includes the set-up. */
export interface SolveTimes {
  readonly solve: number;
  readonly total: number;
  readonly iterations: number;
  readonly residual: number;
}

function run(command: string, args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: "utf8" });
  if (status === 0) return stdout;
  throw new Error(
    `${command} failed; this benchmark needs Open MPI and hypre (Debian: libhypre-dev)\n` +
      (error?.message ?? stderr),
  );
}

/** Solves A x = 1 with hypre, once for each number of MPI ranks. */
export function timeHypre(
  matrix: HostMatrix,
  { tolerance, rounds }: { tolerance: number; rounds: number },
  rankCounts: readonly number[],
): (SolveTimes & { ranks: number })[] {
  const folder = mkdtempSync(join(tmpdir(), "tenel-hypre-"));
  try {
    const [driver, file] = [join(folder, "driver"), join(folder, "matrix")];
    const source = join(import.meta.dirname, "hypre-driver.c");
    run("mpicc.openmpi", ["-O2", "-I/usr/include/hypre", source, "-o", driver, "-lHYPRE", "-lm"]);
    const { rows, offsets, columnIndices, values } = matrix;
    for (const part of [Int32Array.of(rows), offsets, columnIndices, values]) {
      appendFileSync(file, part);
    }
    return rankCounts.map((ranks) => {
      const [mpirun, ...launch] = launchers["Open MPI"](ranks);
      const words = [...launch, driver, file, tolerance, rounds].map(String);
      return { ranks, ...JSON.parse(run(mpirun, words)) };
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
