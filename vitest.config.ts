import { defineConfig } from "vitest/config";

/** The long tests of the whole product run apart, as `pnpm acceptance`. */
export default defineConfig(({ mode }) => ({
  ssr: { resolve: { conditions: ["@tenel/source", "node"] } },
  test: {
    include:
      mode === "acceptance"
        ? ["tests/acceptance/*.check.ts"]
        : ["{packages,apps}/*/test/**/*.test.ts", "{tests,shaders}/**/*.test.ts"],
    // Files share their workers, and so the imports and the kernels that are compiled.
    isolate: false,
    maxWorkers: "100%",
    // A test that meets a cold kernel cache spends most of its time in the C compiler.
    testTimeout: mode === "acceptance" ? 900_000 : 120_000,
    hookTimeout: mode === "acceptance" ? 900_000 : 120_000,
  },
}));
