import { languageCases } from "./language-cases.ts";

const count = 37;
const reals = Array.from({ length: count }, (_, i) => Math.fround(3.9 * Math.sin(1 + i * 2.4)));
const integers = reals.map((_, i) => ((i * 17) % 41) - 20);

const tabulate = (i, { cases, data, out }) => {
  let row = 0;
  for (const compute of cases) {
    for (const value of compute(i, data.reals[i], data.integers[i], data)) {
      out[row++ * data.reals.length + i] = value;
    }
  }
};

/**
 * Runs all `languageCases` in one kernel, since building a kernel is what takes time. Describes
 * each result that differs from plain JavaScript's.
 */
export async function languageMisses(device, precision, vectorize = true) {
  const rows = Object.entries(languageCases).flatMap(([name, compute]) => {
    const results = reals.map((x, i) => compute(i, x, integers[i], { reals, integers }));
    return results[0].map((_, k) => [`${name}, result ${k}`, results.map((list) => list[k])]);
  });
  const data = { reals: device.upload(precision, reals), integers: device.upload("i32", integers) };
  const out = device.allocate(precision, count * rows.length);
  const cases = Object.values(languageCases);
  device.parallelFor(count, tabulate, { cases, data, out }, { vectorize });
  const values = await out.read();
  const tolerance = precision === "f32" ? 1e-5 : 1e-13;
  return rows.flatMap(([name, expected], row) => {
    const found = values.subarray(row * count);
    const isClose = (value, i) => Math.abs(found[i] - value) < tolerance * (1 + Math.abs(value));
    const i = expected.findIndex((value, at) => !isClose(value, at));
    return i < 0 ? [] : [`${name}, index ${i}: ${found[i]}, not ${expected[i]}`];
  });
}
