import type { Backend, BackendOptions } from "../backend.ts";
import type { Host } from "./host.ts";
import { openWasm } from "./wasm-backend.ts";

export function openWasmInBrowser(options: BackendOptions): Promise<Backend<number>> {
  return openWasm(options, browserHost());
}

function browserHost(): Host {
  const mayShareMemory = globalThis.crossOriginIsolated && typeof Worker === "function";
  return {
    cores: globalThis.navigator?.hardwareConcurrency ?? 1,
    memoryBytes: Number.POSITIVE_INFINITY,
    obstacle: mayShareMemory
      ? undefined
      : "the page is not served with Cross-Origin-Opener-Policy: same-origin and " +
        "Cross-Origin-Embedder-Policy: require-corp",
    startsWorkersInBackground: false,
    startWorker(source, data) {
      const script = `onmessage = ({ data }) => { postMessage(0); (${source})(data); };`;
      const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
      const worker = new Worker(url);
      const isRunning = new Promise<boolean>((resolve) => {
        worker.onmessage = () => resolve(true);
        worker.onerror = () => resolve(false);
      }).finally(() => URL.revokeObjectURL(url));
      worker.postMessage(data);
      return { isRunning, stop: () => worker.terminate() };
    },
  };
}
