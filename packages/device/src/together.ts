import type { Communicator } from "./communicator.ts";

/** The values of all ranks, one rank's after another's. Each must give equally many. */
export async function allGather(
  communicator: Communicator,
  values: ArrayLike<number>,
): Promise<Float64Array> {
  const all = new Float64Array(communicator.size * values.length);
  all.set(values, communicator.rank * values.length);
  await communicator.allReduce(all, "sum");
  return all;
}

/** With the rows counted rank after rank: the first row of each rank, and then the total. */
export async function firstRows(communicator: Communicator, rows: number): Promise<Float64Array> {
  const starts = new Float64Array(communicator.size + 1).fill(rows, communicator.rank + 1);
  await communicator.allReduce(starts, "sum");
  return starts;
}

/** The value that one rank gives, as JSON carries it, on all ranks. */
export async function valueOfRank<T>(
  communicator: Communicator,
  rank: number,
  value: T | undefined,
): Promise<T> {
  const isGiver = communicator.rank === rank;
  const bytes = isGiver ? new TextEncoder().encode(JSON.stringify([value ?? null])) : [];
  const length = Float64Array.of(bytes.length);
  await communicator.allReduce(length, "max");
  const codes = new Float64Array(length[0]);
  codes.set(bytes);
  await communicator.allReduce(codes, "max");
  return JSON.parse(new TextDecoder().decode(Uint8Array.from(codes)))[0] ?? undefined;
}

/** The first rank that gives a value, with that value, on all ranks; nothing if none gives one. */
export async function firstGiven<T>(
  communicator: Communicator,
  value: T | undefined,
): Promise<{ rank: number; value: T } | undefined> {
  const { size } = communicator;
  const first = Float64Array.of(value === undefined ? size : communicator.rank);
  await communicator.allReduce(first, "min");
  const [rank] = first;
  return rank < size ? { rank, value: await valueOfRank(communicator, rank, value) } : undefined;
}

/**
 * Does work that does not communicate. If it throws on any rank, it throws on all: there with its
 * own error, and elsewhere with the name and message of the first rank's.
 */
export async function together<T>(
  communicator: Communicator,
  work: () => T | Promise<T>,
): Promise<T> {
  if (communicator.size === 1) return work();
  const [outcome] = await Promise.allSettled([(async () => work())()]);
  if (outcome.status === "rejected") {
    const { name = "Error", message = String(outcome.reason), stack } = outcome.reason ?? {};
    await firstGiven(communicator, { name, message, stack });
    throw outcome.reason;
  }
  const failure = await firstGiven(communicator, undefined);
  if (failure) throw Object.assign(new Error(), failure.value);
  return outcome.value;
}
