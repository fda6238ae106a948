import type { BackendName, OpenBackend } from "../backend.ts";

/** The compiled back ends in a browser. */
export const platformBackends: Partial<Record<BackendName, OpenBackend>> = {
  wasm: async (options) => (await import("../wasm/browser-host.ts")).openWasmInBrowser(options),
};
