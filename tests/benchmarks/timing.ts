import { setTimeout } from "node:timers/promises";

/** Long enough for idle threads, ours or OpenMP's, to stop spinning and leave the cores free. */
const settleMilliseconds = 30;

/**
 * The shortest time of each job, in s. After one untimed round the jobs take turns, so that all
 * meet the same machine. A job that launches kernels must end with `await device.finish()`.
 */
export async function bestTimes<Name extends string>(
  jobs: Record<Name, () => unknown>,
  rounds = 10,
): Promise<Record<Name, number>> {
  const names = Object.keys(jobs) as Name[];
  const best = Object.fromEntries(names.map((name) => [name, Infinity])) as Record<Name, number>;
  for (const name of names) await jobs[name]();
  for (let round = 0; round < rounds; round++) {
    for (const name of names) {
      await setTimeout(settleMilliseconds);
      const began = performance.now();
      await jobs[name]();
      best[name] = Math.min(best[name], (performance.now() - began) / 1000);
    }
  }
  return best;
}
