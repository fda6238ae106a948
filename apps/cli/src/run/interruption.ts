import { exitCodes } from "../failure.ts";
import type { Terminal } from "../terminal.ts";

const signals = ["SIGINT", "SIGTERM"] as const;
/** npm and pnpm pass on a Ctrl-C that has reached us already, so one press may come twice. */
const echoMilliseconds = 1000;

/** Does work that the first SIGINT or SIGTERM asks to stop. A second one ends the process. */
export async function interruptible<T>(
  terminal: Terminal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const interrupt = (): void => {
    if (firstAt === undefined) {
      firstAt = performance.now();
      terminal.log("Stopping, and writing the results so far. Interrupt again to quit at once.");
      controller.abort();
    } else if (performance.now() - firstAt > echoMilliseconds) {
      process.exit(exitCodes.interrupted);
    }
  };
  for (const signal of signals) process.on(signal, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of signals) process.off(signal, interrupt);
  }
}
