import { poissonRace } from "../poisson-race.ts";

const limit = 1024;

/** Set-up and iterations of 100³ Poisson, and the peak memory of a process that solves it once. */
export default async function poissonTotal({ backend }) {
  const { row, peakBytes } = poissonRace(backend, "total");
  const value = peakBytes / 2 ** 20;
  const memory = { name: "poisson-memory", value, unit: "MiB", ratio: limit / value };
  return [row, { ...row, ...memory, baseline: "the limit", baselineValue: limit }];
}
