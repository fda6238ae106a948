import { copy, fill } from "@tenel/containers";
import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { forAllLengths, listOf, quickBackends, wholeNumbers } from "./samples.ts";

describeBackends(
  "fill and copy",
  (on) => {
    test("change a view and nothing around it", () =>
      forAllLengths(async (length, seed) => {
        const values = wholeNumbers(length, seed);
        const array = on.device.allocate(on.precision, length + 5);
        fill(array, 0.5);
        fill(array.view(3, 3 + length), -2);
        expect(await listOf(array)).toEqual([0.5, 0.5, 0.5, ...values.map(() => -2), 0.5, 0.5]);
        copy(array.view(3, 3 + length), on.device.upload("i32", values));
        expect(await listOf(array)).toEqual([0.5, 0.5, 0.5, ...values, 0.5, 0.5]);
      }));

    test("keep all 32 bits of an integer", async () => {
      const [source, target] = [0, 1].map(() => on.device.allocate("i32", 2));
      fill(source, 2 ** 31 - 3);
      copy(target, source);
      expect(await listOf(target)).toEqual([2 ** 31 - 3, 2 ** 31 - 3]);
    });

    test("refuse unequal lengths, an overlap, and a fraction for integers", () => {
      const array = on.device.allocate("i32", 4);
      expect(() => copy(array, array.view(1))).toThrow("cannot copy 3 elements into 4");
      expect(() => copy(array.view(1), array.view(0, 3))).toThrow("overlaps the target");
      expect(() => fill(array, 0.5)).toThrow("whole number");
    });
  },
  quickBackends,
);
