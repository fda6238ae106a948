export const count = 37;
const reals = Array.from({ length: count }, (_, i) => Math.fround(3.9 * Math.sin(1 + i * 2.4)));
const integers = reals.map((_, i) => ((i * 17) % 41) - 20);

const tabulate = (i, { compute, data, out }) => {
  const values = compute(i, data.reals[i], data.integers[i], data);
  for (let k = 0; k < values.length; k++) out[k * data.reals.length + i] = values[k];
};

/** Runs one of the `languageCases`. Gives the device's numbers and plain JavaScript's, by result. */
export async function runLanguageCase(device, compute, precision, vectorize = true) {
  const rows = reals.map((x, i) => compute(i, x, integers[i], { reals, integers }));
  const data = { reals: device.upload(precision, reals), integers: device.upload("i32", integers) };
  const out = device.allocate(precision, count * rows[0].length);
  device.parallelFor(count, tabulate, { compute, data, out }, { vectorize });
  return [await out.read(), rows[0].flatMap((_, k) => rows.map((row) => row[k]))];
}
