import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";

const sizes = [0, 1e-20, 1e-5, 0.01, 0.3, 0.45, 0.7, 0.999, 1, 1.001, 1.5, 2, 3, 10, 65, 1e3, 1e20];
const values = [...sizes, ...sizes.slice(1).map((size) => -size), Infinity, -Infinity, Number.NaN];
const pairs = values.flatMap((a) => values.map((b) => [a, b].map(Math.fround)));

// biome-ignore format: a table
const functions = (x, y) => ({
  exp: Math.exp(x), expm1: Math.expm1(x), log: Math.log(x), log1p: Math.log1p(x),
  log2: Math.log2(x), log10: Math.log10(x), cbrt: Math.cbrt(x), remainder: x % y,
  sin: Math.sin(x % 2000), cos: Math.cos(x % 2000), tan: Math.tan(x % 2000),
  asin: Math.asin(x), acos: Math.acos(x), atan: Math.atan(x), atan2: Math.atan2(x, y),
  sinh: Math.sinh(x), cosh: Math.cosh(x), tanh: Math.tanh(x),
  asinh: Math.asinh(x), acosh: Math.acosh(x), atanh: Math.atanh(x),
  min: Math.min(x, y), max: Math.max(x, y), pow: x ** y, constants: x * 1e39 + 1e-50,
});
const names = Object.keys(functions(0, 0));

const tabulate = (i, { functions, names, given, out }) => {
  const results = functions(given[2 * i], given[2 * i + 1]);
  for (let k = 0; k < names.length; k++) out[i * names.length + k] = results[names[k]];
};

describeBackends(
  "functions of reals",
  (on) => {
    test("agree with JavaScript to 1e-5 of their value, and in NaN and ∞", async () => {
      const given = on.device.upload("f32", pairs.flat());
      const out = on.device.allocate("f32", pairs.length * names.length);
      on.device.parallelFor(pairs.length, tabulate, { functions, names, given, out });
      const results = await out.read();
      const misses = pairs.flatMap(([x, y], i) => {
        const exact = { ...functions(x, y), constants: x * Infinity };
        return names.flatMap((name, k) => {
          const [got, wanted] = [results[i * names.length + k], Math.fround(exact[name])];
          // GPUs flush the smallest reals to zero.
          const isClose = Math.abs(got - wanted) < 1e-5 * Math.abs(wanted) + 1e-37;
          return isClose || Object.is(got, wanted)
            ? []
            : [`${name}(${x}, ${y}): ${got}, not ${wanted}`];
        });
      });
      expect(misses).toEqual([]);
    });
  },
  ["webgpu"],
);
