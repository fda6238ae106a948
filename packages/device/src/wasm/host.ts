import type { WorkerData } from "./worker.ts";

export interface StartedWorker {
  /** Whether it came to run. */
  readonly isRunning: Promise<boolean>;
  stop(): void;
}

/** What the wasm back end needs from Node or from a browser. */
export interface Host {
  readonly cores: number;
  readonly memoryBytes: number;
  /** Why there can be no workers, if so. */
  readonly obstacle: string | undefined;
  /** Whether a new worker gets going while the thread that made it is busy. */
  readonly startsWorkersInBackground: boolean;
  /** Calls the function that `source` spells on a new thread, which keeps no process alive. */
  startWorker(source: string, data: WorkerData): StartedWorker;
}
