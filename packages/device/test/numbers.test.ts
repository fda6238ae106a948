import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";

const applyEach = (i, { rows }) => {
  for (const { compute, a, b, out } of rows) out[i] = compute(a[i], b[i]);
};

/** Each function of each of its pairs, all in one kernel on the device. */
async function computeAll(device, type, cases, vectorize = true) {
  const rows = cases.map(([compute, pairs]) => {
    const [a, b] = [0, 1].map((at) =>
      device.upload(
        type,
        pairs.map((pair) => pair[at]),
      ),
    );
    return { compute, a, b, out: device.allocate(type, pairs.length) };
  });
  device.parallelFor(rows[0].out.length, applyEach, { rows }, { vectorize });
  return Promise.all(rows.map(async ({ out }) => [...(await out.read())]));
}

const pairsOf = (values) => values.flatMap((a) => values.map((b) => [a, b]));

describeBackends(
  "reals",
  (on) => {
    // Each with a range of arguments. Two libraries that are good to an ulp differ by two at most.
    const library = [
      ["exp", (x) => Math.exp(x), -700, 700],
      ["log", (x) => Math.log(x), 1e-3, 1e3],
      ["pow", (x, y) => x ** y, 0.01, 60],
      ["sin", (x) => Math.sin(x), -1e6, 1e6],
      ["cos", (x) => Math.cos(x), -1e6, 1e6],
      ["tan", (x) => Math.tan(x), -100, 100],
      ["atan2", (x, y) => Math.atan2(x, y), -9, 9],
    ];
    test("are accurate in f64", async () => {
      const shares = Array.from({ length: 501 }, (_, at) =>
        [0.618034, 0.414214].map((step) => (at * step) % 1),
      );
      const cases = library.map(([, compute, low, high]) => [
        compute,
        shares.map((pair) => pair.map((share) => low + (high - low) * share)),
      ]);
      const results = await computeAll(on.device, "f64", cases);
      cases.forEach(([compute, pairs], k) => {
        const errors = pairs.map((pair, at) => Math.abs(results[k][at] / compute(...pair) - 1));
        expect(Math.max(...errors), library[k][0]).toBeLessThanOrEqual(2 * Number.EPSILON);
      });
    });

    const special = pairsOf([Number.NaN, Infinity, -Infinity, 0, 1.5, -2]);
    const cases = {
      "0 * x": (a) => 0 * a,
      "min and max": (a, b) => Math.min(a, b) + 2 * Math.max(b, 1),
      comparisons: (a, b) => (a < b) + 2 * (a >= b) + 4 * (a !== b) + 8 * !(a > b) + 16 * !a,
      remainder: (a, b) => a % b,
      rounding: (a, b) => Math.floor(a) * 0.5 + Math.round(b) * 0.5,
      // biome-ignore lint/suspicious/noSelfCompare: a kernel's test for NaN
      "tests for NaN and for a finite number": (a, b) => (a !== a) + 2 * (Math.abs(b) < Infinity),
    };
    test.for([true, false])(
      "treat NaN and ∞ as JavaScript does (vectorize: %s)",
      async (vectorize) => {
        const all = Object.values(cases).map((compute) => [compute, special]);
        const results = await computeAll(on.device, "f32", all, vectorize);
        Object.entries(cases).forEach(([name, compute], k) => {
          expect(
            results[k].map((it) => it + 0),
            name,
          ).toEqual(special.map((pair) => compute(...pair) + 0));
        });
      },
    );
  },
  ["native", "wasm"],
);

describeBackends(
  "integers",
  (on) => {
    const extremes = pairsOf([-(2 ** 31), -7, -1, 0, 1, 46_341, 2 ** 31 - 1]);

    test.for([true, false])(
      "wrap at 32 bits, divide exactly and never trap (vectorize: %s)",
      async (vectorize) => {
        const divide = (a, b) => Math.floor(a / b) ^ (a % b);
        const cases = [(a, b) => a * b + a, divide].map((compute) => [compute, extremes]);
        const [wrapped, values] = await computeAll(on.device, "i32", cases, vectorize);
        expect(wrapped).toEqual(extremes.map(([a, b]) => (Math.imul(a, b) + a) | 0));
        extremes.forEach(([a, b], at) => {
          if (b !== 0 && a / b < 2 ** 31) expect(values[at], `${a} / ${b}`).toBe(divide(a, b));
        });
      },
    );
  },
  ["native", "wasm", "webgpu"],
);
