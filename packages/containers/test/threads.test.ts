import { Reduction, Scan } from "@tenel/containers";
import { createDevice } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { forAllLengths, wholeNumbers } from "./samples.ts";

const element = (i, { x }) => x[i];
const values = wholeNumbers(1_000_003, 1, 1, 1e6).map((value) => value / 7e5);

async function roundedSums(backend, threads) {
  const device = await createDevice({ backend, threads });
  try {
    const x = device.upload("f32", values);
    const sum = await new Reduction(device, "f32", "sum").read(x.length, element, { x });
    new Scan(device, "f32").inclusive(x, x);
    return { sum, prefixes: await x.read() };
  } finally {
    device.dispose();
  }
}

describeBackends(
  "sums on a CPU",
  (on) => {
    const { backend } = on;

    test("take each element once, at any length and with these vector lanes", () => {
      const reduction = new Reduction(on.device, "f32", "sum");
      return forAllLengths(async (length, seed) => {
        const terms = wholeNumbers(length, seed);
        const x = on.device.upload("f32", terms);
        expect(await reduction.read(length, element, { x })).toBe(terms.reduce((a, b) => a + b, 0));
      });
    });

    test("round the same to the last bit on any number of threads", async () => {
      const alone = await roundedSums(backend, 1);
      const exact = values.reduce((sum, value) => sum + value);
      expect(alone.sum / exact).toBeCloseTo(1, 4);
      expect(alone.prefixes.at(-1) / exact).toBeCloseTo(1, 4);
      for (const threads of [2, 3]) {
        const { sum, prefixes } = await roundedSums(backend, threads);
        expect(sum).toBe(alone.sum);
        expect(prefixes.findIndex((value, at) => value !== alone.prefixes[at])).toBe(-1);
      }
    });
  },
  ["native", "wasm"],
);
