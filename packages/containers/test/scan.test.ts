import { Scan } from "@tenel/containers";
import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { forAllLengths, listOf, quickBackendsAndGpu, wholeNumbers } from "./samples.ts";

/** What precedes each element, and the same with that element. */
function prefixes(values, identity, combine, heads = []) {
  let running = identity;
  const exclusive = values.map((value, at) => {
    const before = heads[at] ? identity : running;
    running = combine(before, value);
    return before;
  });
  return { exclusive, inclusive: exclusive.map((before, at) => combine(before, values[at])) };
}

const add = (a, b) => a + b;

describeBackends(
  "Scan",
  (on) => {
    const expectScans = async (scan, type, values, expected, heads) => {
      const [source, target] = [0, 1].map(() => on.device.upload(type, values));
      const flags = heads && on.device.upload("i32", heads);
      scan.inclusive(target, source, flags);
      expect((await listOf(target)).join()).toBe(expected.inclusive.join());
      scan.exclusive(source, source, flags);
      expect((await listOf(source)).join()).toBe(expected.exclusive.join());
    };

    test("sums, also in place", () => {
      const scan = new Scan(on.device, on.precision);
      return forAllLengths((length, seed) => {
        const values = wholeNumbers(length, seed);
        return expectScans(scan, on.precision, values, prefixes(values, 0, add));
      });
    });

    test("starts afresh at each head, in segments shorter and longer than a block", () => {
      const scan = new Scan(on.device, "i32", "max");
      return forAllLengths((length, seed) => {
        const values = wholeNumbers(length, seed, -1e9, 1e9);
        const heads = wholeNumbers(length, seed + 1, 0, seed % 2 ? 5 : 2000).map((it) =>
          it ? 0 : 7,
        );
        return expectScans(
          scan,
          "i32",
          values,
          prefixes(values, -(2 ** 31), Math.max, heads),
          heads,
        );
      });
    });

    test("sums integers past 2³¹ as reals", async () => {
      const target = on.device.allocate(on.precision, 3000);
      const source = on.device.upload("i32", new Array(3000).fill(2 ** 30));
      new Scan(on.device, on.precision).inclusive(target, source);
      expect((await target.read()).at(-1)).toBe(3000 * 2 ** 30);
    });

    test("keeps the order of an operation that does not commute", () => {
      const lastNonzero = (a, b) => (b !== 0 ? b : a);
      const values = wholeNumbers(5000, 2, -9000, 99).map((value) => Math.max(0, value));
      const scan = new Scan(on.device, "i32", { identity: 0, combine: lastNonzero });
      return expectScans(scan, "i32", values, prefixes(values, 0, lastNonzero));
    });

    test.skipIf(on.backend === "js")(
      "lengthens its blocks for over a million elements",
      async () => {
        const ones = on.device.upload("i32", new Int32Array(1024 * 1024 + 1500).fill(1));
        new Scan(on.device, "i32").exclusive(ones, ones);
        expect((await ones.read()).findIndex((value, at) => value !== at)).toBe(-1);
      },
    );

    test("refuses unequal lengths and an overlap, and frees its scratch", () => {
      const array = on.device.allocate("i32", 4);
      const bytes = on.device.allocatedBytes;
      const scan = new Scan(on.device, "i32");
      expect(() => scan.inclusive(array, array.view(1))).toThrow("not 3 and 4");
      expect(() => scan.inclusive(array.view(1), array.view(0, 3))).toThrow("overlaps the target");
      scan.dispose();
      expect(on.device.allocatedBytes).toBe(bytes);
    });
  },
  quickBackendsAndGpu,
);
