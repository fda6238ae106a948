import type { BackendName, OpenBackend } from "../backend.ts";

/** The compiled back ends in Node. Each is loaded when it is asked for. */
export const platformBackends: Partial<Record<BackendName, OpenBackend>> = {
  native: async (options) => (await import("../native/native-backend.ts")).openNative(options),
  wasm: async (options) => (await import("../wasm/node-host.ts")).openWasmInNode(options),
  webgpu: async (options) => (await import("../webgpu/node-gpu.ts")).openNodeGpu(options),
};
