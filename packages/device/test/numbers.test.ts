import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";

const apply = (i, { compute, a, b, out }) => {
  out[i] = compute(a[i], b[i]);
};

/** The function of each pair, on the device. */
async function computeAll(device, type, compute, pairs, vectorize = true) {
  const [a, b] = [0, 1].map((at) =>
    device.upload(
      type,
      pairs.map((pair) => pair[at]),
    ),
  );
  const out = device.allocate(type, pairs.length);
  device.parallelFor(pairs.length, apply, { compute, a, b, out }, { vectorize });
  return [...(await out.read())];
}

const pairsOf = (values) => values.flatMap((a) => values.map((b) => [a, b]));

describeBackends(
  "reals",
  (on) => {
    // Each with a range of arguments. Two libraries that are good to an ulp differ by two at most.
    test.for([
      ["exp", (x) => Math.exp(x), -700, 700],
      ["log", (x) => Math.log(x), 1e-3, 1e3],
      ["pow", (x, y) => x ** y, 0.01, 60],
      ["sin", (x) => Math.sin(x), -1e6, 1e6],
      ["cos", (x) => Math.cos(x), -1e6, 1e6],
      ["tan", (x) => Math.tan(x), -100, 100],
      ["atan2", (x, y) => Math.atan2(x, y), -9, 9],
    ])("%s is accurate in f64", async ([, compute, low, high]) => {
      const pairs = Array.from({ length: 501 }, (_, at) =>
        [0.618034, 0.414214].map((step) => low + (high - low) * ((at * step) % 1)),
      );
      const values = await computeAll(on.device, "f64", compute, pairs);
      const errors = pairs.map((pair, at) => Math.abs(values[at] / compute(...pair) - 1));
      expect(Math.max(...errors)).toBeLessThanOrEqual(2 * Number.EPSILON);
    });

    const special = pairsOf([Number.NaN, Infinity, -Infinity, 0, 1.5, -2]);
    const cases = {
      "0 * x": (a) => 0 * a,
      "min and max": (a, b) => Math.min(a, b) + 2 * Math.max(b, 1),
      comparisons: (a, b) => (a < b) + 2 * (a >= b) + 4 * (a !== b) + 8 * !(a > b) + 16 * !a,
      remainder: (a, b) => a % b,
      rounding: (a, b) => Math.floor(a) * 0.5 + Math.round(b) * 0.5,
    };
    test.for(Object.entries(cases))(
      "%s treats NaN and ∞ as JavaScript does",
      async ([, compute]) => {
        for (const vectorize of [true, false]) {
          const values = await computeAll(on.device, "f32", compute, special, vectorize);
          expect(values.map((it) => it + 0)).toEqual(special.map((pair) => compute(...pair) + 0));
        }
      },
    );
  },
  ["native", "wasm"],
);

describeBackends(
  "integers",
  (on) => {
    const extremes = pairsOf([-(2 ** 31), -7, -1, 0, 1, 46_341, 2 ** 31 - 1]);

    test.for([true, false])("wrap at 32 bits (vectorize: %s)", async (vectorize) => {
      const values = await computeAll(on.device, "i32", (a, b) => a * b + a, extremes, vectorize);
      expect(values).toEqual(extremes.map(([a, b]) => (Math.imul(a, b) + a) | 0));
    });

    test.for([true, false])("divide exactly, and never trap (vectorize: %s)", async (vectorize) => {
      const divide = (a, b) => Math.floor(a / b) ^ (a % b);
      const values = await computeAll(on.device, "i32", divide, extremes, vectorize);
      extremes.forEach(([a, b], at) => {
        if (b !== 0 && a / b < 2 ** 31) expect(values[at], `${a} / ${b}`).toBe(divide(a, b));
      });
    });
  },
  ["native", "wasm", "webgpu"],
);
