import { describeBackends } from "@tenel/tests/support";
import { BlowUpError, simulate } from "@tenel/time-stepping";
import { expect, test } from "vitest";
import { formulaModel } from "./formula-model.ts";

describeBackends("the blow-up guard", (on) => {
  const ones = new Array(37).fill(1);
  /** From step 7 on, the last of 37 vectors is (x, y). */
  const spoiled = (x, y, field) =>
    formulaModel(
      on,
      0.5,
      (_, steps) => (steps < 7 ? [ones, ones] : [ones.with(36, x), ones.with(36, y)]),
      field,
    );

  test.each([Number.NaN, Infinity, -Infinity])("stops at %s", async (value) => {
    const running = simulate(spoiled(0, value), { end: 500 });
    await expect(running).rejects.toThrow(BlowUpError);
    await expect(running).rejects.toMatchObject({ step: 100, field: "u", position: [3.6, 2] });
  });

  test("holds a vector's length to the limit, and names the step, place and remedy", async () => {
    const model = spoiled(3, -4, { limit: 4.5, remedy: "raise the viscosity" });
    await expect(simulate(model, { end: 500, guard: { steps: 4 } })).rejects.toThrow(
      "the solution blew up by step 8 (t = 4 s): u is 5 m/s at (3.6, 2) m; raise the viscosity",
    );
  });

  test("passes values within the limit, any finite one without it, and all when off", async () => {
    const models = [spoiled(3, -4, { limit: 5.1 }), spoiled(3e38, 3e38), spoiled(Number.NaN, 0)];
    const bytes = on.device.allocatedBytes;
    expect((await simulate(models[0], { end: 5 })).steps).toBe(10);
    expect((await simulate(models[1], { end: 5 })).steps).toBe(10);
    expect((await simulate(models[2], { end: 5, guard: false })).steps).toBe(10);
    expect(on.device.allocatedBytes).toBe(bytes);
  });

  test("checks at the end, and before a callback can write a spoiled field", async () => {
    await expect(simulate(spoiled(Number.NaN, 0), { end: 4 })).rejects.toMatchObject({ step: 8 });
    const written = [];
    const callbacks = [{ every: 1.5, run: ({ steps }) => written.push(steps) }];
    const running = simulate(spoiled(Number.NaN, 0), { end: 500, callbacks });
    await expect(running).rejects.toMatchObject({ step: 9 });
    expect(written).toEqual([3, 6]);
  });
});
