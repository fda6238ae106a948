import { expect } from "vitest";

const count = 37;
const reals = Array.from({ length: count }, (_, i) => Math.fround(3.9 * Math.sin(1 + i * 2.4)));
const integers = reals.map((_, i) => ((i * 17) % 41) - 20);

const tabulate = (i, { compute, data, out }) => {
  const values = compute(i, data.reals[i], data.integers[i], data);
  for (let k = 0; k < values.length; k++) out[k * data.reals.length + i] = values[k];
};

/** Runs one of the `languageCases` on a device, and compares it with plain JavaScript. */
export async function expectSameAsJavaScript(device, compute, precision, vectorize = true) {
  const expected = reals.map((x, i) => compute(i, x, integers[i], { reals, integers }));
  const data = { reals: device.upload(precision, reals), integers: device.upload("i32", integers) };
  const out = device.allocate(precision, count * expected[0].length);
  device.parallelFor(count, tabulate, { compute, data, out }, { vectorize });
  const values = await out.read();
  const tolerance = precision === "f32" ? 1e-5 : 1e-13;
  expected.forEach((row, i) => {
    row.forEach((value, k) => {
      const error = Math.abs(values[k * count + i] - value) / (1 + Math.abs(value));
      expect(error, `result ${k} at index ${i}`).toBeLessThan(tolerance);
    });
  });
}
