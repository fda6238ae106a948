import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import type { Communicator } from "@tenel/device";

/** For each core of the host, 1 if this process may run on it. Only Linux tells which they are. */
function allowedCores(): number[] {
  try {
    const [, mask] =
      /^Cpus_allowed:\s*(\S+)/m.exec(readFileSync("/proc/self/status", "utf8")) ?? [];
    const digits = [...mask.replaceAll(",", "")].map((digit) => Number.parseInt(digit, 16));
    return digits.flatMap((digit) => [8, 4, 2, 1].map((bit) => (digit & bit ? 1 : 0)));
  } catch {
    return new Array(availableParallelism()).fill(1);
  }
}

/** This rank's threads, if each core is divided among the ranks of the host that may use it. */
export async function shareOfCores(
  host: Communicator,
  allowed: readonly number[] = allowedCores(),
): Promise<number> {
  const users = Float64Array.from(allowed);
  await host.allReduce(users, "sum");
  const share = allowed.reduce((sum, mine, core) => (mine ? sum + 1 / users[core] : sum), 0);
  return Math.max(1, Math.floor(share + 1e-9));
}
