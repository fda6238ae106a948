import { createDevice } from "@tenel/device";
import { Decomposition, DistributedArray } from "@tenel/ndarray";
import { ranksInProcess } from "@tenel/tests/support";
import fc from "fast-check";
import { expect, test } from "vitest";

/** Every index of a shape, with the first axis varying fastest. */
const indicesOf = (shape) =>
  shape.reduce(
    (lists, extent) =>
      Array.from({ length: extent }, (_, at) => lists.map((list) => [...list, at])).flat(),
    [[]],
  );
const label = (index) => index.reduce((sum, at) => 100 * sum + at + 1, 0);

const axis = fc
  .record({ parts: fc.integer({ min: 1, max: 3 }), halo: fc.nat(2), periodic: fc.boolean() })
  .chain((it) => fc.nat(3).map((more) => ({ ...it, extent: it.parts * (it.halo || 1) + more })));

test("a halo holds its neighbours' elements, and the gathered array all of them", async () => {
  const property = fc.asyncProperty(
    fc.array(axis, { minLength: 1, maxLength: 3 }),
    async (axes) => {
      const [shape, parts, halo, periodic] = ["extent", "parts", "halo", "periodic"].map((key) =>
        axes.map((each) => each[key]),
      );
      const ranks = parts.reduce((a, b) => a * b);
      const decomposition = new Decomposition(shape, ranks, { parts, periodic });
      const expected = (index) => {
        const wrapped = index.map((at, a) => (periodic[a] ? (at + shape[a]) % shape[a] : at));
        return wrapped.every((at, a) => at >= 0 && at < shape[a]) ? label(wrapped) : -1;
      };
      const onRank = async (communicator) => {
        const device = await createDevice({ backend: "js", communicator });
        const array = new DistributedArray(device, "i32", decomposition, { halo });
        const { local, begin } = array;
        const over = (part, shift) =>
          indicesOf(part.shape).map((index) => expected(index.map((at, a) => at + shift(a))));
        local.withHalo().assign(-1);
        local.write(over(local, (a) => begin[a]));
        await array.exchangeHalo();
        const padded = local.withHalo();
        expect([...(await padded.read())]).toEqual(over(padded, (a) => begin[a] - halo[a]));
        const whole = await array.gather();
        array.dispose();
        expect(device.allocatedBytes).toBe(0);
        return whole;
      };
      const [whole, ...others] = await Promise.all(ranksInProcess(ranks).map(onRank));
      expect([...whole]).toEqual(indicesOf(shape).map(label));
      expect(others.filter(Boolean)).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 10, numRuns: 25 });
});

test.each([
  [[100, 10, 10], 4, {}, [4, 1, 1]],
  [[64, 64, 64], 8, {}, [2, 2, 2]],
  [[64, 64, 64], 2, {}, [1, 1, 2]],
  [[64, 80], 2, { periodic: [false, true] }, [2, 1]],
  [[7, 3], 7, {}, [7, 1]],
])("shape %j on %i ranks with %j has its smallest cuts at %j", (shape, ranks, options, parts) => {
  expect(new Decomposition(shape, ranks, options).parts).toEqual(parts);
});

test("what cannot be cut is refused", async () => {
  expect(() => new Decomposition([4, 4], 5)).toThrow(/into 5 blocks; use fewer ranks/);
  expect(() => new Decomposition([4, 4], 4, { parts: [2, 1] })).toThrow(/their product/);
  expect(() => new Decomposition([4, 0], 1)).toThrow(/from 1 up/);
  const device = await createDevice({ backend: "js", communicator: ranksInProcess(2)[1] });
  const make = (ranks, halo) => () =>
    new DistributedArray(device, "f32", new Decomposition([5], ranks), { halo });
  expect(make(3, 1)).toThrow(/for 3 ranks, but the device has 2/);
  expect(make(2, 3)).toThrow(/halo of 3 is wider than a block of 2/);
  expect(device.allocatedBytes).toBe(0);
});
