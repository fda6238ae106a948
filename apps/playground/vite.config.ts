import { defaultClientConditions, defineConfig } from "vite";

export default defineConfig({
  // Relative addresses, so that the build works from any folder of any host.
  base: "./",
  resolve: { conditions: ["@tenel/source", ...defaultClientConditions] },
  // Kernels are compiled from their source text, so their syntax must not be lowered.
  build: { target: "es2023", modulePreload: false, chunkSizeWarningLimit: 2000 },
  worker: { format: "es" },
  preview: {
    host: "127.0.0.1",
    // These let WebAssembly use several threads. Without them it uses one.
    headers: {
      "Cross-Origin-Opener-Policy": "same-origin",
      "Cross-Origin-Embedder-Policy": "require-corp",
    },
  },
});
