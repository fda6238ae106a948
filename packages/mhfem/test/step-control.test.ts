import { boxMesh } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { fixedValue, MixedHybridModel } from "../src/index.ts";
import { axis, describeMethod, distance, valuesOf } from "./problems.ts";

const line = boxMesh([axis(40)]);
const warming = { name: "z", diffusivity: 1, boundaries: { xMin: fixedValue(1) } };

describeMethod("step control", (on) => {
  const make = (options) =>
    new MixedHybridModel(on.device, line, { equations: [warming], timeStep: 0.1, ...options });

  test("tries a failed solve again with a shorter step, as if it had begun so", async () => {
    await expect(make({ maxIterations: 12 }).step()).rejects.toMatchObject({
      name: "StepError",
      message: expect.stringContaining("iteration-limit"),
    });
    const model = make({ maxIterations: 12, stepControl: {} });
    await model.step();
    expect(model.statistics.retries).toBeGreaterThan(0);
    expect(model.time).toBe(0.1 / 2 ** model.statistics.retries);
    const plain = make({ timeStep: model.time });
    await plain.step();
    expect(distance(await valuesOf(model, "z"), await valuesOf(plain, "z"))).toBeLessThan(1e-9);
    expect((await model.budget("z")).imbalance).toBeCloseTo(0, 10);
  });

  test("keeps to maxChange, lands on a stop, and grows to the longest step", async () => {
    const model = make({ stepControl: { maxChange: { z: 0.05 }, stops: [0.123] } });
    const times = [];
    for (let before = await valuesOf(model, "z"); model.time < 2; times.push(model.time)) {
      await model.step();
      const after = await valuesOf(model, "z");
      expect(distance(before, after)).toBeLessThanOrEqual(0.05);
      before = after;
    }
    expect(model.statistics.retries).toBeGreaterThan(0);
    expect(times).toContainEqual(expect.closeTo(0.123, 14));
    expect(model.timeStep).toBe(0.1);
  });

  test("gives up at the shortest step, and leaves the model as it was", async () => {
    const model = make({ stepControl: { maxChange: { z: 0.05 }, minTimeStep: 0.01 } });
    const budget = await model.budget("z");
    await expect(model.step()).rejects.toThrow(
      /times what step control allows, even at a length of 0.01 s/,
    );
    expect(model).toMatchObject({ time: 0, steps: 0, timeStep: 0.1 });
    expect(await model.budget("z")).toEqual(budget);
  });
});
