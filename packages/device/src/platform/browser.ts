import type { BackendName, OpenBackend } from "../backend.ts";

/** The compiled back ends in a browser. */
export const platformBackends: Partial<Record<BackendName, OpenBackend>> = {
  wasm: async (options) => (await import("../wasm/browser-host.ts")).openWasmInBrowser(options),
  webgpu: async (options) =>
    (await import("../webgpu/webgpu-backend.ts")).openWebGpu(globalThis.navigator?.gpu, options),
};
