import os from "node:os";
import { Worker } from "node:worker_threads";
import type { Backend, BackendOptions } from "../backend.ts";
import type { Host } from "./host.ts";
import { openWasm } from "./wasm-backend.ts";

export function openWasmInNode(options: BackendOptions): Promise<Backend<number>> {
  return openWasm(options, nodeHost());
}

function nodeHost(): Host {
  const mayStartWorkers = process.permission?.has("worker") ?? true;
  return {
    cores: os.availableParallelism(),
    memoryBytes: Math.min(os.totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY),
    obstacle: mayStartWorkers ? undefined : "Node runs without --allow-worker",
    startsWorkersInBackground: true,
    startWorker(source, workerData) {
      const script = `(${source})(require("node:worker_threads").workerData)`;
      // The program's own flags and loaders would only slow the start.
      const worker = new Worker(script, { eval: true, workerData, execArgv: [], env: {} });
      worker.unref();
      worker.on("error", (error) => {
        process.emitWarning(`a wasm worker ended, so kernels run on fewer threads: ${error}`);
      });
      const isRunning = new Promise<boolean>((resolve) => {
        worker.once("online", () => resolve(true)).once("exit", () => resolve(false));
      });
      return { isRunning, stop: () => void worker.terminate() };
    },
  };
}
