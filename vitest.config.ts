import { defineConfig } from "vitest/config";

export default defineConfig({
  ssr: { resolve: { conditions: ["@tenel/source", "node"] } },
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts", "{tests,shaders}/**/*.test.ts"],
    // Files share their workers, and so the imports and the kernels that are compiled.
    isolate: false,
    maxWorkers: "100%",
    // A test that meets a cold kernel cache spends most of its time in the C compiler.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
