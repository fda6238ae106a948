import { createDevice } from "@tenel/device";
import { surfaceFacts } from "@tenel/geometry";
import { simulate } from "@tenel/time-stepping";
import { expect, test } from "vitest";
import { spheroid } from "../src/relaxation/ellipsoid.ts";
import { planLevelSet } from "../src/relaxation/level-set.ts";
import { normaliseStart } from "../src/relaxation/start.ts";

const start = normaliseStart({ type: "ellipsoid", semiAxes: spheroid(0.8, "prolate") });
const request = { ...start, spontaneousCurvature: 0 };

test("the level set relaxes a prolate at its area and volume", async () => {
  const device = await createDevice({ backend: "wasm", threads: 1 });
  const membrane = await planLevelSet({ ...request, spacing: 0.2 }).start(device);
  await simulate(membrane.model, { end: 0.1 });
  const { area, volume, energy } = await membrane.measure();
  const facts = surfaceFacts(await membrane.surface());
  device.dispose();
  expect(energy / (8 * Math.PI * 1.38744)).toBeCloseTo(1, 2);
  expect(area / (4 * Math.PI)).toBeCloseTo(1, 3);
  expect(volume / start.volume).toBeCloseTo(1, 3);
  expect(facts.watertight).toBe(true);
  expect(facts.signedVolume / start.volume).toBeCloseTo(1, 1);
});

test("a spacing that cannot resolve the membrane is refused, with one that can", () => {
  expect(() => planLevelSet({ ...request, spacing: 0.3 })).toThrow(/use 0.25 or less/);
  expect(planLevelSet({ ...request, spacing: 0.25 }).leastGap).toBe(0.75);
});
