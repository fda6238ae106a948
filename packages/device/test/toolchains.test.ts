import { createDevice, probeBackends } from "@tenel/device";
import { describeUnless, missingCommand } from "@tenel/tests/support";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { kernelSources } from "./generated-kernels.ts";
import { languageMisses } from "./language-run.ts";
import { kernelFrom, runGenerated } from "./run-generated.ts";

const native = (await probeBackends()).find(({ backend }) => backend === "native");
const reference = await createDevice({ backend: "js" });

/** `TENEL_CFLAGS` for each set of vector instructions that this CPU can run. */
const targets = [
  ["128-bit vectors", ""],
  ...(/AVX/.test(native.detail) ? [["AVX2", "-mavx2 -mfma"]] : []),
  ...(/AVX-512/.test(native.detail) ? [["AVX-512", "-march=native"]] : []),
];

const sources = fc.sample(kernelSources, { seed: 3, numRuns: 2 * targets.length });

afterEach(() => vi.unstubAllEnvs());

// Each set of instructions meets both kernels in both precisions, shared between the compilers.
for (const [compiler, precisions] of [
  ["gcc", ["f32", "f64"]],
  ["clang", ["f64", "f32"]],
]) {
  describeUnless(missingCommand(compiler, "--version"), `native with ${compiler}`, () => {
    const runs = targets.map((target) => [...target, sources.pop()]);
    test.for(runs)("and %s agrees with JavaScript", async ([vectors, flags, source]) => {
      vi.stubEnv("CC", compiler);
      vi.stubEnv("TENEL_CFLAGS", flags);
      const device = await createDevice({ backend: "native" });
      expect(device.description).toContain(vectors);
      expect(await languageMisses(device, precisions[0])).toEqual([]);
      const generated = kernelFrom(source);
      expect(await runGenerated(device, generated, [37, 2], precisions[1])).toEqual(
        await runGenerated(reference, generated, [37, 2], precisions[1]),
      );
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
