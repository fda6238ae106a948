import { createDevice } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import fc from "fast-check";
import { expect, test } from "vitest";
import { kernelSources } from "./generated-kernels.ts";
import { kernelFrom, runGenerated } from "./run-generated.ts";

const reference = await createDevice({ backend: "js" });

/** Compiling is quickest for WebAssembly. The tests of toolchains give `native` more kernels. */
const kernelCounts = { wasm: 100, native: 6, webgpu: 12 };

/** A source, a precision and whether to vectorise. One seed lets tests share compiled kernels. */
const launchesOn = ({ precisions }) => [
  kernelSources,
  fc.constantFrom(...precisions),
  fc.constantFrom(true, true, true, false),
];

function rangesAround(lanes) {
  const widths = new Set([0, 1, lanes - 1, lanes + 1, 2 * lanes + 1]);
  return [...[...widths].map((width) => [width, 1]), [lanes + 3, 3]];
}

describeBackends(
  "generated kernels",
  (on) => {
    test("agree exactly with js", async () => {
      const agrees = async (source, precision, vectorize) => {
        const kernel = kernelFrom(source);
        for (const range of rangesAround(on.device.lanes(precision))) {
          const found = await runGenerated(on.device, kernel, range, precision, vectorize);
          expect(found.join()).toBe(
            (await runGenerated(reference, kernel, range, precision)).join(),
          );
        }
      };
      await fc.assert(fc.asyncProperty(...launchesOn(on), agrees), {
        seed: 1,
        numRuns: kernelCounts[on.backend],
      });
    });
  },
  Object.keys(kernelCounts),
);

describeBackends(
  "the number of threads",
  ({ backend, precisions }) => {
    async function onThreads(run) {
      const devices = await Promise.all(
        [1, 2, 5].map((threads) => createDevice({ backend, threads })),
      );
      return {
        async expectSame(...args) {
          const [alone, ...others] = await Promise.all(devices.map((it) => run(it, ...args)));
          for (const other of others) expect(other.join() === alone.join()).toBe(true);
        },
        dispose: () => devices.forEach((device) => void device.dispose()),
      };
    }

    test("does not change what generated kernels compute", async () => {
      const runs = await onThreads((device, kernel, ...form) =>
        runGenerated(device, kernel, [997, 5], ...form),
      );
      await fc.assert(
        fc.asyncProperty(...launchesOn({ precisions }), (source, ...form) =>
          runs.expectSame(kernelFrom(source), ...form),
        ),
        { seed: 1, numRuns: 4 },
      );
      runs.dispose();
    });

    test("does not change how results are rounded", async () => {
      const iterate = (i, { x }) => {
        x[i] = 0.3 * x[i] + Math.sin(x[i] + 0.1 * i) / 3;
      };
      // It goes on for long enough that workers, which start in the background, take part.
      const runs = await onThreads((device) => {
        const x = device.allocate("f32", 20_011);
        for (let step = 0; step < 300; step++) device.parallelFor(x.length, iterate, { x });
        return x.read();
      });
      await runs.expectSame();
      runs.dispose();
    });
  },
  ["native", "wasm"],
);
