import { portable } from "@tenel/device";
import { elementIndex, NDArray } from "@tenel/ndarray";
import { describeBackends } from "@tenel/tests/support";
import fc from "fast-check";
import { expect, test } from "vitest";
import { digitsOf, indicesOf, listOf, quickBackends } from "./indices.ts";

const label = portable({ elementIndex, digitsOf }, (scope) => (index, { array }) => {
  array.data[scope.elementIndex(array, index)] = scope.digitsOf(index);
});

describeBackends(
  "NDArray",
  (on) => {
    const labelled = (shape, options) =>
      NDArray.zeros(on.device, "i32", shape, options).write(indicesOf(shape).map(digitsOf));

    test.for([
      [[], []],
      [[9], [0]],
      [
        [3, 0],
        [0, 1],
      ],
      [
        [3, 4],
        [1, 0],
      ],
      [
        [2, 3, 4, 2, 3],
        [3, 0, 4, 2, 1],
      ],
    ])("visits each index of shape %j in order %j", async ([shape, order]) => {
      const array = NDArray.zeros(on.device, "i32", shape, { order, halo: 1 });
      array.withHalo().assign(-1);
      array.parallelFor(label, { array });
      expect(await listOf(array)).toEqual(indicesOf(shape).map(digitsOf));
      expect((await listOf(array.data)).filter((value) => value >= 0)).toHaveLength(array.size);
    });

    test("lays its axes out in the order asked for", async () => {
      expect(await listOf(labelled([2, 3]).data)).toEqual([0, 10, 1, 11, 2, 12]);
      expect(await listOf(labelled([2, 3], { order: [1, 0] }).data)).toEqual([0, 1, 2, 10, 11, 12]);
    });

    test("slices read and write their part alone", () => {
      const range = fc.tuple(fc.nat(6), fc.nat(6), fc.integer({ min: 1, max: 3 }));
      const rising = range.map(([a, b, step]) => [Math.min(a, b), Math.max(a, b), step]);
      const holds = ([begin, end, step], at) =>
        at >= begin && at < end && (at - begin) % step === 0;
      const check = async (alongX, y, alongZ) => {
        const array = labelled([6, 3, 6], { halo: [1, 0, 2] });
        const isInside = ([i, j, k]) => holds(alongX, i) && j === y && holds(alongZ, k);
        const part = array.slice(alongX, y, alongZ);
        const all = indicesOf(array.shape);
        expect(await listOf(part)).toEqual(all.filter(isInside).map(digitsOf));
        part.assign(-1);
        expect(await listOf(array)).toEqual(
          all.map((index) => (isInside(index) ? -1 : digitsOf(index))),
        );
      };
      return fc.assert(fc.asyncProperty(rising, fc.nat(2), rising, check), {
        seed: 1,
        numRuns: 30,
      });
    });

    test("permutes its axes without copying", async () => {
      const array = labelled([2, 3, 4]);
      const turned = array.permute([2, 0, 1]);
      expect(turned.data).toBe(array.data);
      expect(await listOf(turned)).toEqual(
        indicesOf([4, 2, 3]).map(([k, i, j]) => digitsOf([i, j, k])),
      );
    });

    test.for([
      [[2], [5]],
      [
        [4, 3],
        [2, 1],
      ],
      [
        [3, 1, 2],
        [1, 1, 1],
      ],
    ])("wraps shape %j into a halo of %j, corners included", async ([shape, halo]) => {
      const whole = labelled(shape, { halo }).wrapHalo().withHalo();
      const wrap = (at, axis) => (at - halo[axis] + 10 * shape[axis]) % shape[axis];
      expect(await listOf(whole)).toEqual(
        indicesOf(whole.shape).map((it) => digitsOf(it.map(wrap))),
      );
    });

    test("wraps only the axes asked for", async () => {
      const array = labelled([2, 2], { halo: 1 });
      array.withHalo().slice(undefined, 0).assign(7);
      const rows = [
        [7, 7, 7, 7],
        [10, 0, 10, 0],
        [11, 1, 11, 1],
        [0, 0, 0, 0],
      ];
      expect(await listOf(array.wrapHalo([0]).withHalo())).toEqual(rows.flat());
    });

    test("refuses to assign from an overlapping view, unless it is the same one", async () => {
      const u = labelled([3, 3]);
      expect(() => u.assign(u.permute([1, 0]))).toThrow(/overlaps the target.*second array/);
      const [low, high] = [0, 1].map((at) => NDArray.over(u.data.view(at, at + 8), [8]));
      expect(() => low.assign(high)).toThrow("overlaps the target");
      expect(await listOf(u.assign(u.slice([0, 3])))).toEqual(indicesOf([3, 3]).map(digitsOf));
    });

    test("tells slices that share elements from those that interleave", () => {
      const u = labelled([9, 9]);
      const range = fc.tuple(fc.nat(2), fc.integer({ min: 1, max: 3 }));
      const part = fc.tuple(range, range, fc.boolean()).map(([[x, dx], [y, dy], isTurned]) => ({
        view: u
          .slice([x, x + 2 * dx + 1, dx], [y, y + 2 * dy + 1, dy])
          .permute(isTurned ? [1, 0] : [0, 1]),
        places: indicesOf([3, 3]).map(([i, j]) =>
          isTurned ? `${x + j * dx} ${y + i * dy}` : `${x + i * dx} ${y + j * dy}`,
        ),
      }));
      const check = (a, b) => {
        const clashes =
          `${a.places}` !== `${b.places}` && a.places.some((it) => b.places.includes(it));
        if (clashes) expect(() => a.view.assign(b.view)).toThrow("overlaps");
        else expect(a.view.assign(b.view)).toBe(a.view);
      };
      fc.assert(fc.property(part, part, check), { seed: 1, numRuns: 300 });
    });

    test("frees only the memory that it owns", async () => {
      const bytes = on.device.allocatedBytes;
      const array = labelled([2, 3], { halo: 1 });
      array.slice(0).dispose();
      NDArray.over(array.data, [20]).dispose();
      expect(await listOf(array.slice(1))).toEqual([10, 11, 12]);
      array.dispose();
      expect(on.device.allocatedBytes).toBe(bytes);
    });

    test("refuses what does not fit", () => {
      const array = labelled([2, 3]);
      expect(() => labelled([2, 3], { order: [0, 0] })).toThrow("each of the 2 axes once");
      expect(() => labelled([2, 3], { halo: [1] })).toThrow("each of 2 axes");
      expect(() => NDArray.zeros(on.device, "i32", [1.5])).toThrow("whole numbers");
      expect(() => NDArray.over(array.data, [7])).toThrow("take 7 elements");
      expect(() => array.slice(undefined, 3)).toThrow("3 elements of axis 1");
      expect(() => array.assign(array.permute([1, 0]))).toThrow("[2,3] and [3,2] differ");
      expect(() => array.write([1])).toThrow("takes 6 values");
      expect(() => array.wrapHalo([2])).toThrow("cannot wrap axis 2");
    });
  },
  quickBackends,
);
