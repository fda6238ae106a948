import { createDevice } from "@tenel/device";
import { surfaceFacts } from "@tenel/geometry";
import { simulate } from "@tenel/time-stepping";
import { expect, it } from "vitest";
import { VesicleError } from "../src/error.ts";
import { spheroid } from "../src/relaxation/ellipsoid.ts";
import { planPhaseField } from "../src/relaxation/phase-field.ts";
import { normaliseStart } from "../src/relaxation/start.ts";

const start = normaliseStart({ type: "ellipsoid", semiAxes: spheroid(0.8, "prolate") });
const request = { ...start, spontaneousCurvature: 0 };

it("relaxes a prolate, and measures what its surface has", async () => {
  const device = await createDevice({ backend: "wasm", threads: 1 });
  const plan = planPhaseField({ ...request, spacing: 0.12 });
  const { model, measure, surface } = await plan.start(device);
  expect(device.allocatedBytes).toBeLessThan(plan.bytes);
  await simulate(model, { end: 0.04 });
  const { area, volume, energy } = await measure();
  const traced = surfaceFacts(await surface());
  device.dispose();
  // The axisymmetric equilibrium; the ellipsoid has 9 % more.
  expect(Math.abs(energy / (8 * Math.PI) / 1.38744 - 1)).toBeLessThan(0.02);
  for (const each of [volume, traced.signedVolume]) {
    expect(Math.abs(each / start.volume - 1)).toBeLessThan(1e-3);
  }
  expect(Math.abs(area / (4 * Math.PI) - 1)).toBeLessThan(1e-3);
  // Flat facets of this size add 0.2 % to the area around a volume.
  expect(Math.abs(traced.area / area - 1)).toBeLessThan(2.5e-3);
  expect(traced).toMatchObject({ watertight: true, eulerCharacteristic: 2 });
});

it.each([
  [{ spacing: 0.1, interfaceWidth: 0.05 }, /too thin.*0.12 or more.*spacing of 0.0416 or less/],
  [{ spacing: 0.3 }, /too wide.*interfaceWidth of 0.2 or less.*spacing of 0.16 or less/],
])("refuses %o with the remedy", (changes, message) => {
  const plan = () => planPhaseField({ ...request, ...changes });
  expect(plan).toThrow(VesicleError);
  expect(plan).toThrow(message);
});
