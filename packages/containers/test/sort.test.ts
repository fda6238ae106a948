import { sortByKey } from "@tenel/containers";
import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { forAllLengths, listOf, quickBackendsAndGpu, wholeNumbers } from "./samples.ts";

describeBackends(
  "sortByKey",
  (on) => {
    test("sorts, and equal keys keep their order", () =>
      forAllLengths(async (length, seed) => {
        const numbers = wholeNumbers(length, seed, -300, 300);
        const places = numbers.map((_, at) => at);
        const [keys, values] = [on.device.upload("f32", numbers), on.device.upload("i32", places)];
        const bytes = on.device.allocatedBytes;
        sortByKey(keys, [values]);
        expect(on.device.allocatedBytes).toBe(bytes);
        places.sort((a, b) => numbers[a] - numbers[b]);
        expect((await listOf(values)).join()).toBe(places.join());
        expect((await listOf(keys)).join()).toBe(places.map((at) => numbers[at]).join());
      }));

    test("tells all 32 bits of integers apart, in a view and with scratch of its caller", async () => {
      const numbers = wholeNumbers(700, 1, 2 ** 31 - 500, 2 ** 31 - 1).map((it) =>
        it % 3 ? it : -it,
      );
      const array = on.device.upload("i32", [5, ...numbers, 4]);
      sortByKey(array.view(1, 701), [], [on.device.allocate("i32", 800)]);
      expect(await listOf(array)).toEqual([5, ...numbers.sort((a, b) => a - b), 4]);
    });

    test("puts NaN last", async () => {
      const special = [Number.NaN, Infinity, 1, -Infinity, Number.NaN, -2];
      const numbers = wholeNumbers(600, 2, 0, 5).map((at) => special[at]);
      const keys = on.device.upload("f32", numbers);
      sortByKey(keys, [on.device.allocate("i32", 600)]);
      expect(await listOf(keys)).toEqual([...Float32Array.from(numbers).sort()]);
    });

    test("refuses values or scratch that do not fit", () => {
      const keys = on.device.allocate("f32", 4);
      expect(() => sortByKey(keys, [keys.view(1)])).toThrow("3 values by 4 keys");
      expect(() => sortByKey(keys, [], [on.device.allocate("i32", 4)])).toThrow("4 × f32");
    });
  },
  quickBackendsAndGpu,
);
