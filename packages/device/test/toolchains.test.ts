import { createDevice, portable, probeBackends } from "@tenel/device";
import { describeUnless, missingCommand } from "@tenel/tests/support";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { kernelSources } from "./generated-kernels.ts";
import { languageCases } from "./language-cases.ts";
import { expectSameAsJavaScript } from "./language-check.ts";
import { kernelFrom, runGenerated } from "./run-generated.ts";

const native = (await probeBackends()).find(({ backend }) => backend === "native");
const reference = await createDevice({ backend: "js" });

/** `TENEL_CFLAGS` for each set of vector instructions that this CPU can run. */
const targets = [
  ["128-bit vectors", ""],
  ...(/AVX/.test(native.detail) ? [["AVX2", "-mavx2 -mfma"]] : []),
  ...(/AVX-512/.test(native.detail) ? [["AVX-512", "-march=native"]] : []),
];

const allCases = portable({ cases: Object.values(languageCases) }, ({ cases }) => (...args) => {
  const results = [];
  for (const compute of cases) results.push(...compute(...args));
  return results;
});
const generated = kernelFrom(fc.sample(kernelSources, { seed: 3, numRuns: 1 })[0]);

afterEach(() => vi.unstubAllEnvs());

for (const compiler of ["gcc", "clang"]) {
  describeUnless(missingCommand(compiler, "--version"), `native with ${compiler}`, () => {
    test.for(targets)("and %s agrees with JavaScript", async ([vectors, flags]) => {
      vi.stubEnv("CC", compiler);
      vi.stubEnv("TENEL_CFLAGS", flags);
      const device = await createDevice({ backend: "native" });
      expect(device.description).toContain(vectors);
      for (const precision of ["f32", "f64"]) {
        await expectSameAsJavaScript(device, allCases, precision);
        expect(await runGenerated(device, generated, [37, 2], precision)).toEqual(
          await runGenerated(reference, generated, [37, 2], precision),
        );
      }
      device.dispose();
    });
  });
}

test("a compiler that is not there is named, with the fix", async () => {
  vi.stubEnv("CC", "no-such-compiler");
  await expect(createDevice({ backend: "native" })).rejects.toThrow(
    /tried no-such-compiler\); install gcc or clang, or name one in CC/,
  );
});
