import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { languageCases } from "./language-cases.ts";

const count = 37;
const reals = Array.from({ length: count }, (_, i) => Math.fround(3.9 * Math.sin(1 + i * 2.4)));
const integers = reals.map((_, i) => ((i * 17) % 41) - 20);

const tabulate = (i, { compute, data, out }) => {
  const values = compute(i, data.reals[i], data.integers[i], data);
  for (let k = 0; k < values.length; k++) out[k * data.reals.length + i] = values[k];
};

describeBackends("the kernel language", (on) => {
  for (const precision of on.precisions) {
    for (const vectorize of [true, false]) {
      test.for(Object.entries(languageCases))(
        `%s ${precision} ${vectorize}`,
        async ([, compute]) => {
          const expected = reals.map((x, i) => compute(i, x, integers[i], { reals, integers }));
          const data = {
            reals: on.device.upload(precision, reals),
            integers: on.device.upload("i32", integers),
          };
          const out = on.device.allocate(precision, count * expected[0].length);
          on.device.parallelFor(count, tabulate, { compute, data, out }, { vectorize });
          const values = await out.read();
          const tolerance = precision === "f32" ? 1e-5 : 1e-13;
          expected.forEach((row, i) => {
            row.forEach((value, k) => {
              const error = Math.abs(values[k * count + i] - value) / (1 + Math.abs(value));
              expect(error, `result ${k} at index ${i}`).toBeLessThan(tolerance);
            });
          });
        },
      );
    }
  }
});
