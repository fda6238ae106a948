import { describeBackends } from "@tenel/tests/support";
import { RunningStatistics, simulate } from "@tenel/time-stepping";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formulaModel } from "./formula-model.ts";

const valuesOf = ({ components }) =>
  Promise.all(components.map(async (c) => [...(await c.read())]));
const near = (lists, digits) => lists.map((list) => list.map((x) => expect.closeTo(x, digits)));

describeBackends("RunningStatistics", (on) => {
  const amplitudes = Array.from({ length: 17 }, (_, at) => at / 4);
  /** Waves about 3 and about 1000, after a start that lies far off. */
  const waves = () =>
    formulaModel(on, 1 / 32, (time) =>
      [3, 1000].map((mean) =>
        amplitudes.map((size) => (time < 1 ? -50 : mean + size * Math.sin(2 * Math.PI * time))),
      ),
    );
  const follow = (model) => new RunningStatistics(model, { fields: ["u"], from: 1, every: 1 / 8 });

  test("finds the mean and RMS of a sine, even beside a large mean", async () => {
    const model = waves();
    const statistics = follow(model);
    await simulate(model, { end: 5 - 1 / 8, statistics });
    expect(statistics.samples).toBe(32);
    const means = [3, 1000].map((mean) => amplitudes.map(() => mean));
    const rms = amplitudes.map((size) => size / Math.SQRT2);
    const digits = on.precision === "f32" ? 3 : 10;
    expect(await valuesOf(statistics.mean("u"))).toEqual(near(means, digits));
    expect(await valuesOf(statistics.rms("u"))).toEqual(near([rms, rms], digits));
  });

  test("weights samples by the lengths of their steps", () => {
    const sample = fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 20 }));
    const agrees = async (samples) => {
      const model = formulaModel(on, 1, (_, steps) => [[samples[steps - 1]?.[0] ?? 0]]);
      const statistics = new RunningStatistics(model, { fields: ["u"] });
      for (const [, timeStep] of samples) {
        model.timeStep = timeStep;
        await simulate(model, { end: model.time + timeStep, statistics, guard: false });
      }
      const average = (f) => samples.reduce((sum, [x, dt]) => sum + f(x) * dt, 0) / model.time;
      const mean = average((x) => x);
      const rms = Math.sqrt(average((x) => (x - mean) ** 2));
      expect(await valuesOf(statistics.mean("u"))).toEqual(near([[mean]], 4));
      expect(await valuesOf(statistics.rms("u"))).toEqual(near([[rms]], 4));
    };
    const samples = fc.array(sample, { minLength: 1 });
    return fc.assert(fc.asyncProperty(samples, agrees), { seed: 1, numRuns: 15 });
  });

  test("goes on from a saved state as if it had never stopped", async () => {
    const [whole, halted] = [waves(), waves()];
    const [unbroken, before, after] = [follow(whole), follow(halted), follow(halted)];
    await simulate(whole, { end: 3, statistics: unbroken });
    await simulate(halted, { end: 1.7, statistics: before });
    after.restoreState(await before.saveState());
    await simulate(halted, { end: 3, statistics: after });
    expect(after.samples).toBe(17);
    expect(await after.saveState()).toEqual(await unbroken.saveState());
  });

  test("refuses unknown fields and foreign states, and frees its arrays", async () => {
    const model = waves();
    const bytes = on.device.allocatedBytes;
    expect(() => new RunningStatistics(model, { fields: ["p"] })).toThrow("the model has u");
    const statistics = follow(model);
    expect(() => statistics.mean("p")).toThrow("these statistics follow u");
    expect(() => statistics.sample(0)).toThrow("must be positive");
    const state = { ...(await statistics.saveState()), "u.rms.1": new Float32Array(3) };
    expect(() => statistics.restoreState(state)).toThrow('17 values for "u.rms.1"');
    statistics.dispose();
    expect(on.device.allocatedBytes).toBe(bytes);
  });
});
