import { createDevice } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import fc from "fast-check";
import { expect, test } from "vitest";
import { kernelSources } from "./generated-kernels.ts";
import { kernelFrom, runGenerated } from "./run-generated.ts";

const reference = await createDevice({ backend: "js" });

/** Most of the time goes into compiling, which is quickest for WebAssembly. */
const kernelCounts = { wasm: 100, native: 12, webgpu: 12 };

function rangesAround(lanes) {
  const widths = new Set([0, 1, lanes - 1, lanes + 1, 2 * lanes + 1]);
  return [...[...widths].map((width) => [width, 1]), [lanes + 3, 3]];
}

describeBackends(
  "generated kernels",
  (on) => {
    test("agree exactly with js", async () => {
      const vectorizes = fc.constantFrom(true, true, true, false);
      const agrees = async (source, precision, vectorize) => {
        const kernel = kernelFrom(source);
        for (const range of rangesAround(on.device.lanes(precision))) {
          expect(await runGenerated(on.device, kernel, range, precision, vectorize)).toEqual(
            await runGenerated(reference, kernel, range, precision),
          );
        }
      };
      await fc.assert(
        fc.asyncProperty(kernelSources, fc.constantFrom(...on.precisions), vectorizes, agrees),
        { seed: 1, numRuns: kernelCounts[on.backend] },
      );
    });
  },
  Object.keys(kernelCounts),
);

describeBackends(
  "the number of threads",
  ({ backend }) => {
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
      const runs = await onThreads((device, kernel) =>
        runGenerated(device, kernel, [997, 5], "f32"),
      );
      await fc.assert(
        fc.asyncProperty(kernelSources, (source) => runs.expectSame(kernelFrom(source))),
        { seed: 2, numRuns: 4 },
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
