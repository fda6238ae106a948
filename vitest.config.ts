import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const support = (name: string): string =>
  fileURLToPath(new URL(`tests/support/${name}.ts`, import.meta.url));

/** The long tests of the whole product run apart, as `pnpm acceptance`. */
export default defineConfig(({ mode }) => ({
  // npm installs the root package from git, so its manifest cannot link to these.
  resolve: {
    alias: {
      "@tenel/tests/support": support("index"),
      "@tenel/tests/diffusion-matrix": support("diffusion-matrix"),
    },
  },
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
