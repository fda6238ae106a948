/** Prints the memory in use after the first tenth of a trial, and after all of it. */
import { setTimeout } from "node:timers/promises";
import { getHeapCodeStatistics } from "node:v8";
import { readCase } from "@tenel/cases";
import { createDevice } from "@tenel/device";
import { simulate } from "@tenel/time-stepping";
import { vaporKind } from "@tenel/vapor-transport";
import { wetBlock } from "../e2e/cases.ts";

const [trial, backend] = process.argv.slice(2);
const device = await createDevice({ backend, threads: 1 });
const overrides = ["time.end=1000", "time.averageFrom=0"];
const plan = await readCase(wetBlock, { name: "case", kinds: [vaporKind], overrides }).plan({
  device,
});
const advance = (run, steps) => {
  const end = (run.model.steps + steps) * run.model.timeStep;
  const callbacks = [{ every: 1, run: () => run.sample() }];
  return simulate(run.model, { end, statistics: run.statistics, callbacks });
};

const lasting = await plan.start();
const tenths = {
  steps: () => advance(lasting, 10_000),
  async models() {
    for (let model = 0; model < 100; model++) {
      const run = await plan.start();
      await advance(run, 2);
      run.dispose();
    }
  },
};

async function measure() {
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await setTimeout(50);
  }
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  // The engine goes on optimising set-up code for hundreds of models, which is no leak.
  const heap = heapUsed + arrayBuffers - getHeapCodeStatistics().code_and_metadata_size;
  return { device: device.allocatedBytes, heap, resident: rss };
}

await tenths[trial]();
const early = await measure();
for (let tenth = 1; tenth < 10; tenth++) await tenths[trial]();
console.log(JSON.stringify({ early, late: await measure() }));
device.dispose();
