import { closeSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { exitCodes, Interruption } from "../failure.ts";
import type { Terminal } from "../terminal.ts";

const signals = ["SIGINT", "SIGTERM"] as const;
/** npm and pnpm pass on a Ctrl-C that has reached us already, so one press may come twice. */
const echoMilliseconds = 1000;

/**
 * Whether an interruption explains a failure. Ctrl-C also ends a C compiler that is at work, and
 * that failure reaches us just before the signal.
 */
export async function isInterrupted(signal: AbortSignal): Promise<boolean> {
  await setTimeout(10);
  return signal.aborted;
}

/** As it exits, Node.js resets any terminal that it still has open, and aborts if that is gone. */
function dropTerminal(): void {
  for (const descriptor of [0, 1, 2]) closeSync(descriptor);
}

/**
 * Does work that the first SIGINT or SIGTERM asks to stop. A second one ends the process. Closing
 * the terminal stops it too, unless its messages go elsewhere: Node.js undoes what `nohup` sets up.
 */
export async function interruptible<T>(
  terminal: Terminal,
  work: (signal: AbortSignal) => Promise<T>,
  isDistributed = false,
): Promise<T> {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const interrupt = (): void => {
    if (firstAt === undefined) {
      firstAt = performance.now();
      // A launcher also sends it to the ranks that outlive a killed one, and those can write nothing.
      if (!isDistributed)
        terminal.log("Stopping, and writing the results so far. Interrupt again to quit at once.");
      controller.abort();
    } else if (performance.now() - firstAt > echoMilliseconds) {
      process.exit(exitCodes.interrupted);
    }
  };
  const hangUp = (): void => {
    if (process.stderr.isTTY) controller.abort();
    process.off("exit", dropTerminal).on("exit", dropTerminal);
  };
  for (const signal of signals) process.on(signal, interrupt);
  process.on("SIGHUP", hangUp);
  try {
    return await work(controller.signal);
  } catch (error) {
    if (error instanceof Interruption || !(await isInterrupted(controller.signal))) throw error;
    throw new Interruption("interrupted before the run began");
  } finally {
    for (const signal of signals) process.off(signal, interrupt);
    process.off("SIGHUP", hangUp);
  }
}
