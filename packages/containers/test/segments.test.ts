import { Segments, segmentAt } from "@tenel/containers";
import { portable } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { listOf, quickBackends, wholeNumbers } from "./samples.ts";

const weigh = (index, segment, { values, sums }) => {
  let sum = 0;
  segment.forEach((slot, place) => {
    sum += (place + 1) * values[slot];
  });
  sums[index] = sum;
};

const takeLast = portable({ segmentAt }, ({ segmentAt }) => (index, { segments, values, sums }) => {
  const { size, slot } = segmentAt(segments, index);
  sums[index] = size > 0 ? values[slot(size - 1)] : -1;
});

describeBackends(
  "Segments",
  (on) => {
    test.for(["csr", "ellpack", "slicedEllpack"])(
      "give kernels each list as %s",
      async (layout) => {
        for (const count of [0, 1, 31, 32, 33, 200]) {
          const lists = wholeNumbers(count, count, 0, 9).map((size, at) =>
            wholeNumbers(size, at, 1, 99),
          );
          const segments = new Segments(
            on.device,
            layout,
            lists.map((list) => list.length),
          );
          // Padding that is read would show.
          const flat = new Array(segments.storageLength).fill(1e6);
          for (const [index, list] of lists.entries()) {
            for (const [place, value] of list.entries())
              flat[segments.at(index).slot(place)] = value;
          }
          const [values, sums] = [on.device.upload("i32", flat), on.device.allocate("i32", count)];
          segments.parallelFor(weigh, { values, sums });
          expect(await listOf(sums)).toEqual(
            lists.map((list) => list.reduce((sum, value, place) => sum + (place + 1) * value, 0)),
          );
          on.device.parallelFor(count, takeLast, { segments, values, sums });
          expect(await listOf(sums)).toEqual(lists.map((list) => list.at(-1) ?? -1));
        }
      },
    );

    test("pad nothing, every list, or one slice for a long list", () => {
      const sizes = [10, ...new Array(63).fill(1)];
      const storage = (layout) => new Segments(on.device, layout, sizes).storageLength;
      expect(["csr", "ellpack", "slicedEllpack"].map(storage)).toEqual([73, 64 * 10, 32 * 10 + 32]);
    });

    test("refuse bad layouts, sizes and indices, and free their memory", () => {
      const { device } = on;
      const bytes = device.allocatedBytes;
      expect(() => new Segments(device, "coo", [])).toThrow('no layout "coo"');
      expect(() => new Segments(device, "csr", [1, -1])).toThrow("segment 1");
      expect(() => new Segments(device, "ellpack", [2 ** 26])).toThrow("pads less");
      const segments = new Segments(device, "ellpack", [1, 2]);
      expect(() => segments.at(2)).toThrow("no segment 2");
      segments.dispose();
      expect(device.allocatedBytes).toBe(bytes);
    });
  },
  quickBackends,
);
