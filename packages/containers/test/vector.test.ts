import { Vector } from "@tenel/containers";
import { int } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import { expect, test, vi } from "vitest";
import { forAllLengths, listOf, quickBackendsAndGpu, wholeNumbers } from "./samples.ts";

describeBackends(
  "Vector",
  (on) => {
    const vector = (values, type = on.precision) => Vector.from(on.device, type, values);

    test("assigns an expression in one launch, without a temporary array", () =>
      forAllLengths(async (length, seed) => {
        const [a, b] = [wholeNumbers(length, seed), wholeNumbers(length, seed + 1)];
        const [x, y] = [vector(a), vector(b)];
        const [launches, allocations] = ["parallelFor", "allocate"].map((it) =>
          vi.spyOn(on.device, it),
        );
        y.assign(
          y
            .plus(x.times(seed % 5))
            .minus(x.dividedBy(2))
            .map((u, v) => Math.max(u, v), x),
        );
        expect([launches.mock.calls.length, allocations.mock.calls.length]).toEqual([1, 0]);
        vi.restoreAllMocks();
        const expected = a.map((u, at) => Math.max(b[at] + u * (seed % 5) - u / 2, u) + 0);
        expect((await listOf(y)).join()).toBe(expected.join());
      }));

    test("reduces expressions", async () => {
      const [x, y] = [vector([3, -4, 0, 12]), vector([1, 2, 3, -1])];
      expect([await x.sum(), await x.dot(y), await x.min(), await x.max()]).toEqual([
        11, -17, -4, 12,
      ]);
      expect([await x.norm(1), await x.norm(), await x.minus(9).norm(Infinity)]).toEqual([
        19, 13, 13,
      ]);
      expect(await x.times(y).argMin()).toEqual({ value: -12, index: 3 });
      expect(await x.view(0, 3).argMax()).toEqual({ value: 3, index: 0 });
      expect(await x.view(0, 0).argMax()).toEqual({ value: -Infinity, index: -1 });
    });

    test("sums f32 as well as its terms allow", async () => {
      expect(await vector([2 ** 25, ...new Array(999).fill(1), -(2 ** 25)], "f32").sum()).toBe(999);
    });

    test("keeps integers exact", async () => {
      const counts = vector([2 ** 30 + 1, 2], "i32");
      expect(await counts.assign(counts.plus(int(2))).sum()).toBe(2 ** 30 + 7);
    });

    test("multiplies integers past 2³¹ in a dot product", async () => {
      const x = vector([50_000, 50_000], "i32");
      expect(await x.dot(x)).toBe(5e9);
    });

    test("shares its memory with views, whose argMin counts as its own does", async () => {
      const x = vector([1, 2, 3, 4, 5, 6]);
      x.view(0, 2).assign(x.view(4).times(10));
      x.view(2, 4).view(1).assign(0.5);
      expect(await listOf(x)).toEqual([50, 60, 3, 0.5, 5, 6]);
      expect(await x.view(2).argMin()).toEqual({ value: 0.5, index: 3 });
    });

    test("leaves its ghosts out of arithmetic, but shows them to kernels", async () => {
      const x = Vector.zeros(on.device, on.precision, 3, { ghosts: 1, offset: 10 });
      x.ghosts.write([7]);
      x.assign(2);
      const addGhost = (i, { x }) => {
        x[i + 1] += x[3];
      };
      on.device.parallelFor(1, addGhost, { x });
      expect(await listOf(x.array)).toEqual([2, 9, 2, 7]);
      expect([await x.sum(), await x.argMax()]).toEqual([13, { value: 9, index: 11 }]);
    });

    test("refuses a source that is a shifted view of the target", async () => {
      const x = vector([1, 2, 3, 4]);
      expect(() => x.view(1).assign(x.view(0, 3))).toThrow(/shifted by 1.*second array/);
      expect(() => x.view(0, 3).assign(x.view(0, 3).plus(x.view(1)))).toThrow("overlaps");
      expect(await listOf(x)).toEqual([1, 2, 3, 4]);
    });

    test("refuses operands that do not fit", async () => {
      const x = vector([1, 2, 3]);
      expect(() => x.plus(x.view(1))).toThrow("vectors of 3 and 2 elements");
      expect(() => x.plus(x.array)).toThrow("new Vector(array)");
      expect(() => new Vector(x.array, { ghosts: 4 })).toThrow("cannot hold 4 ghosts");
      await expect(x.norm(3)).rejects.toThrow("not 3");
    });
  },
  quickBackendsAndGpu,
);
