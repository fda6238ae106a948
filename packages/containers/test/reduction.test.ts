import { Reduction } from "@tenel/containers";
import { createDevice } from "@tenel/device";
import { describeBackends, ranksInProcess } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { forAllLengths, listOf, quickBackendsAndGpu, wholeNumbers } from "./samples.ts";

const element = (i, { x }) => x[i];
const total = (values) => values.reduce((sum, value) => sum + value, 0);

describeBackends(
  "Reduction",
  (on) => {
    const reducer = (choice, type = on.precision) => {
      const reduction = new Reduction(on.device, type, choice);
      return (values, fetch = element) =>
        reduction.read(values.length, fetch, { x: on.device.upload(type, values) });
    };

    test("sums", () => {
      const sum = reducer("sum");
      return forAllLengths(async (length, seed) => {
        const values = wholeNumbers(length, seed);
        expect(await sum(values)).toBe(total(values));
      });
    });

    test("takes each index once when there are more than its blocks hold at their least span", async () => {
      const values = wholeNumbers(256 * 2048 + 77, 3, 1, 9);
      expect(await reducer("sum")(values)).toBe(total(values));
    });

    test("runs operations side by side", () => {
      const reduce = reducer(["min", "max", "norm1", "norm2", "normMax"]);
      return forAllLengths(async (length, seed) => {
        const values = wholeNumbers(length, seed, -70, 40);
        const sizes = values.map(Math.abs);
        expect(await reduce(values, (i, { x }) => [x[i], x[i], x[i], x[i], x[i]])).toEqual([
          Math.min(...values),
          Math.max(...values),
          total(sizes),
          expect.closeTo(Math.hypot(...values), 9),
          Math.max(0, ...sizes),
        ]);
      });
    });

    test("finds the first smallest and largest elements", () => {
      const [argMin, argMax] = [reducer("argMin"), reducer("argMax")];
      return forAllLengths(async (length, seed) => {
        const values = wholeNumbers(length, seed, -500, 500);
        const [low, high] = [Math.min(...values), Math.max(...values)];
        expect(await argMin(values)).toEqual([low, values.indexOf(low)]);
        expect(await argMax(values)).toEqual([high, values.indexOf(high)]);
      });
    });

    test("counts indices past 2²⁴ exactly in f32", async () => {
      const reduction = new Reduction(on.device, "f32", "argMax");
      const x = on.device.upload("f32", [1, 5, 2]);
      expect(await reduction.read(3, element, { x }, { offset: 2 ** 25 })).toEqual([
        5,
        2 ** 25 + 1,
      ]);
    });

    test("passes a NaN on, and finds the first", async () => {
      const values = wholeNumbers(5000, 4);
      values[2100] = values[4500] = Number.NaN;
      expect(await reducer("argMax")(values)).toEqual([Number.NaN, 2100]);
      const reduce = reducer(["min", "max", "norm1", "norm2", "normMax"]);
      const results = await reduce(values, (i, { x }) => [x[i], x[i], x[i], x[i], x[i]]);
      expect(results).toEqual(new Array(5).fill(Number.NaN));
    });

    test("sums f32 accurately where large terms cancel", async () => {
      const small = wholeNumbers(20_000, 5, 1, 1000).map((value) => Math.fround(value / 1000));
      const large = wholeNumbers(5000, 6, 1e5, 1e6);
      const values = [...large, ...small, ...large.map((value) => -value).reverse()];
      const accurateSum = reducer("accurateSum", "f32");
      expect(Math.abs((await accurateSum(values)) / total(small) - 1)).toBeLessThan(2e-7);
      expect(await accurateSum([1, Infinity, 2])).toBe(Infinity);
    });

    test("takes a user's operation on integers", () => {
      const parity = reducer({ identity: 0, combine: (a, b) => a ^ b }, "i32");
      return forAllLengths(async (length, seed) => {
        const values = wholeNumbers(length, seed, -(2 ** 31), 2 ** 31 - 1);
        expect(await parity(values)).toBe(values.reduce((a, b) => a ^ b, 0));
      });
    });

    test("takes a user's operation with a state of its own", async () => {
      const meanOfPositives = reducer({
        identity: [0, 0],
        integers: [1],
        lift: (value) => (value > 0 ? [value, 1] : [0, 0]),
        combine: (a, b) => [a[0] + b[0], a[1] + b[1]],
        finish: ([sum, count]) => sum / count,
      });
      const values = wholeNumbers(4099, 7);
      const positives = values.filter((value) => value > 0);
      expect(await meanOfPositives(values)).toBe(total(positives) / positives.length);
    });

    test("fetches each index once, and leaves its results on the device", () => {
      const { device, precision } = on;
      const reduction = new Reduction(device, precision, ["sum", "normMax"]);
      const increment = (i, { x }) => {
        x[i] += 1;
        return [x[i], x[i]];
      };
      return forAllLengths(async (length, seed) => {
        const values = wholeNumbers(length, seed, 0, 99);
        const x = device.upload(precision, [...values, 1000]);
        const results = device.upload(precision, [7, 7, 7, 7, 7]);
        const bytes = device.allocatedBytes;
        expect(reduction.into(results.view(1), length, increment, { x })).toBeUndefined();
        const apart = [results.view(4), results.view(3)];
        reduction.into(apart, length, increment, { x }, { vectorize: false });
        expect(device.allocatedBytes).toBe(bytes);
        const sum = (step) => total(values) + step * length;
        const largest = (step) => Math.max(0, ...values.map((value) => value + step));
        expect(await listOf(results)).toEqual([7, sum(1), largest(1), largest(2), sum(2)]);
        expect(await listOf(x)).toEqual([...values.map((value) => value + 2), 1000]);
      });
    });

    test("keeps reads apart that are under way together", async () => {
      const sum = reducer("sum");
      expect(await Promise.all([sum([1, 2]), sum([10, 20, 30]), sum([])])).toEqual([3, 60, 0]);
    });

    test("refuses bad requests, and frees its scratch", async () => {
      const { device, precision } = on;
      const x = device.allocate(precision, 1);
      const bytes = device.allocatedBytes;
      expect(() => new Reduction(device, precision, "mean")).toThrow('no operation "mean"');
      expect(() => new Reduction(device, precision, ["sum", "argMin"])).toThrow("of their own");
      expect(() => new Reduction(device, precision, (a, b) => a + b)).toThrow("identity");
      const reduction = new Reduction(device, precision, ["min", "max"]);
      expect(() => reduction.into(x, 1, element, { x })).toThrow("2 result(s)");
      await expect(reduction.read(-1, element, { x })).rejects.toThrow("not -1");
      reduction.dispose();
      expect(device.allocatedBytes).toBe(bytes);
    });
  },
  quickBackendsAndGpu,
);

test("every rank gets the result over all ranks, one of which is empty", async () => {
  const parts = [[3, 4], [], [1, -2, 9, -2]];
  const offsets = [0, 2, 2];
  const onRank = async (communicator) => {
    const device = await createDevice({ backend: "js", communicator });
    const x = device.upload("f64", parts[communicator.rank]);
    const [sum, offset] = [device.allocate("f64", 1), offsets[communicator.rank]];
    await new Reduction(device, "f64", "sum").into(sum, x.length, element, { x });
    const argMin = new Reduction(device, "f64", "argMin");
    return [...(await sum.read()), ...(await argMin.read(x.length, element, { x }, { offset }))];
  };
  expect(await Promise.all(ranksInProcess(3).map(onRank))).toEqual(parts.map(() => [13, -2, 3]));
});
