import { setTimeout } from "node:timers/promises";
import type { Communicator } from "@tenel/device";

/** Which ranks have failed: all; or only some, of which this one is the first or a later one. */
export type FailedRanks = "all" | "first" | "later";

/** Ranks that fail for one reason do so within this time of each other. */
const patienceMilliseconds = 3000;

/** `notices` must carry nothing else, as the other ranks may be in the middle of anything. */
export async function announceFailure(notices: Communicator): Promise<FailedRanks> {
  const failed: number[] = [];
  const heard = Array.from({ length: notices.size }, async (_, rank) => {
    await notices.exchange([{ rank, send: Int32Array.of(1), receive: new Int32Array(1) }]);
    failed.push(rank);
  });
  await Promise.race([
    Promise.allSettled(heard),
    setTimeout(patienceMilliseconds, undefined, { ref: false }),
  ]);
  if (failed.length === notices.size) return "all";
  return failed.some((rank) => rank < notices.rank) ? "later" : "first";
}
