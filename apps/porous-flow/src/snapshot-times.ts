import type { Problem } from "@tenel/cases";

const mostSnapshots = 10_000;

export function checkSnapshots(end: number, every: number | undefined): Problem[] {
  if (every === undefined || end / every <= mostSnapshots) return [];
  const message =
    `a snapshot every ${every} s makes more than ${mostSnapshots} of them; use ` +
    `${end / mostSnapshots} or more`;
  return [{ path: ["output", "every"], message }];
}

/** The times of the snapshots after the start. The last one is the end. */
export function snapshotTimes(end: number, every = end): number[] {
  const count = Math.ceil((end / every) * (1 - 1e-9));
  return Array.from({ length: count }, (_, k) => Math.min((k + 1) * every, end));
}
