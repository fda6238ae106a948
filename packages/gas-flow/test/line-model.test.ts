import { GasPipeline, GasWell } from "@tenel/gas-flow";
import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { pipeline, read, switched, well } from "./lines.ts";

const outlet = { pressure: switched(6e6, 100, 5e6) };
const boundaries = { ...pipeline.boundaries, outlet };

describeBackends("a well or a pipeline", (on) => {
  test.each([
    [GasWell, { ...well, maxPressureChange: 1e5 }, 2e7],
    [GasPipeline, { ...pipeline, boundaries, sweeps: "alternating" }, 6e6],
  ])("resumes bit for bit, and has its fields on the device: %#", async (Flow, options, first) => {
    const [whole, resumed] = [0, 1].map(() => new Flow(on.device, options));
    for (let step = 0; step < 15; step++) whole.step();
    resumed.restoreState(await whole.saveState());
    for (let step = 0; step < 30; step++) for (const model of [whole, resumed]) model.step();
    expect(await resumed.saveState()).toEqual(await whole.saveState());
    expect(Math.min(...(await read(resumed, "pressure")))).toBeLessThan(0.99 * first);
    const other = await new Flow(on.device, { ...options, cells: 7 }).saveState();
    expect(() => resumed.restoreState(other)).toThrow(RangeError);
  });
});
