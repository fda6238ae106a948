import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { UsageError } from "../failure.ts";

const lockFile = ".tenel.lock";

const touchMilliseconds = 10_000;
/** A run on another machine that has not touched its lock for so long has died. */
const silenceMilliseconds = 120_000;

interface Holder {
  readonly host: string;
  readonly pid: number;
  /** Tells a process from an earlier one with its number, where the system says when it began. */
  readonly began?: string;
}

/** Keeps other runs out of a folder that exists, until the function that it returns is called. */
export async function lockFolder(folder: string): Promise<() => void> {
  const path = join(folder, lockFile);
  const own: Holder = { host: hostname(), pid: process.pid, began: beginningOf(process.pid) };
  for (;;) {
    try {
      writeFileSync(path, JSON.stringify(own), { flag: "wx" });
      break;
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === "EEXIST";
      if (isTaken) await requireDead(folder, path);
      rmSync(path, { force: true });
      if (!isTaken) throw error;
    }
  }
  const timer = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // The user may remove the lock; that is no reason to end a run.
    }
  }, touchMilliseconds).unref();
  const release = (): void => {
    clearInterval(timer);
    process.off("exit", release);
    rmSync(path, { force: true });
  };
  process.on("exit", release);
  return release;
}

async function requireDead(folder: string, path: string): Promise<void> {
  // A lock is empty for an instant after it is made, and for good if its maker dies just then.
  const holder = holderOf(path) ?? (await setTimeout(200).then(() => holderOf(path)));
  if (!holder || !isAlive(holder, path)) return;
  const lapse = holder.host === hostname() ? "" : " (if it has died, for two minutes)";
  throw new UsageError(
    `another run is writing in ${folder} (process ${holder.pid} on ${holder.host}); wait for ` +
      `it to end${lapse}, or choose another folder with --out`,
  );
}

function holderOf(path: string): Holder | undefined {
  try {
    const holder = JSON.parse(readFileSync(path, "utf8"));
    return Number.isInteger(holder.pid) && holder.pid > 0 ? holder : undefined;
  } catch {
    return undefined;
  }
}

function isAlive({ host, pid, began }: Holder, path: string): boolean {
  if (host !== hostname()) return Date.now() - statSync(path).mtimeMs < silenceMilliseconds;
  if (began !== undefined) return beginningOf(pid) === began;
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** On Linux, when a process began; nothing if it has ended. */
function beginningOf(pid: number): string | undefined {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch {
    return undefined;
  }
}
