import type { Communicator } from "./communicator.ts";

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

/**
 * Does work that does not communicate. If it throws on any rank, it throws on all: there with its
 * own error, and elsewhere with the name and message of the first rank's.
 */
export async function together<T>(
  communicator: Communicator,
  work: () => T | Promise<T>,
): Promise<T> {
  const { rank, size } = communicator;
  if (size === 1) return work();
  const [outcome] = await Promise.allSettled([(async () => work())()]);
  const first = Float64Array.of(outcome.status === "rejected" ? rank : size);
  await communicator.allReduce(first, "min");
  if (first[0] === size && outcome.status === "fulfilled") return outcome.value;
  const own = outcome.status === "rejected" ? outcome.reason : undefined;
  const { name = "Error", message = String(own), stack } = own ?? {};
  const told = await valueOfRank(communicator, first[0], { name, message, stack });
  throw own ?? Object.assign(new Error(), told);
}
