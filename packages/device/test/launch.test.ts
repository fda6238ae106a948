import { atomicAdd, int, portable } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";

const listOf = (length, element) => Array.from({ length }, (_, at) => element(at));
const valuesOf = async (array) => [...(await array.read())];

describeBackends("a launch", (on) => {
  test.for([
    [1, 1],
    [17, 3],
    [3, 17],
    [0, 4],
    [4, 0],
    [301, 203],
  ])("visits each index of %i × %i once", async ([nx, ny]) => {
    const seen = on.device.allocate("i32", nx * ny + 40);
    const visit = (i, j, { seen, nx }) => {
      seen[i + nx * j] += 1 + i + 1000 * j;
    };
    on.device.parallelFor([nx, ny], visit, { seen, nx: int(nx) });
    expect(await valuesOf(seen)).toEqual(
      listOf(seen.length, (at) => (at < nx * ny ? 1 + (at % nx) + 1000 * Math.floor(at / nx) : 0)),
    );
  });

  test.for([
    [1, 1, 1],
    [5, 1, 7],
    [3, 4, 0],
    [67, 31, 29],
  ])("visits each index of %i × %i × %i once", async ([nx, ny, nz]) => {
    const expected = listOf(nz, (k) =>
      listOf(ny, (j) => listOf(nx, (i) => 1 + i + 100 * j + 10_000 * k)),
    ).flat(2);
    const seen = on.device.allocate("i32", expected.length + 1);
    const visit = (i, j, k, { seen, nx, ny }) => {
      seen[i + nx * (j + ny * k)] += 1 + i + 100 * j + 10_000 * k;
    };
    on.device.parallelFor([nx, ny, nz], visit, { seen, nx: int(nx), ny: int(ny) });
    expect(await valuesOf(seen)).toEqual([...expected, 0]);
  });

  test("takes effect in order with writes and reads", async () => {
    const x = on.device.upload(on.precision, [1, 2, 3]);
    const scale = (i, { x, by }) => {
      x[i] *= by;
    };
    on.device.parallelFor(3, scale, { x, by: 2 });
    const early = x.read();
    x.write([10], 1);
    on.device.parallelFor(3, scale, { x, by: 0.5 });
    expect([...(await early)]).toEqual([2, 4, 6]);
    expect(await valuesOf(x)).toEqual([1, 5, 3]);
  });

  test("on a view leaves the rest of the array alone", async () => {
    const x = on.device.allocate(on.precision, 40);
    const mark = (i, { part }) => {
      part[i] = part.length;
    };
    on.device.parallelFor(19, mark, { part: x.view(3, 22) });
    expect(await valuesOf(x)).toEqual(listOf(40, (at) => (at >= 3 && at < 22 ? 19 : 0)));
  });

  test.for(on.precisions)("in %s converts between the types of its arrays", async (precision) => {
    const arrays = {
      whole: on.device.upload(
        "i32",
        listOf(21, (at) => at - 9),
      ),
      narrow: on.device.upload(
        "f32",
        listOf(21, (at) => at / 2),
      ),
      wide: on.device.upload(
        on.precision,
        listOf(21, (at) => at / 4),
      ),
    };
    const rotate = (i, { whole, narrow, wide }) => {
      [whole[i], narrow[i], wide[i]] = [Math.floor(narrow[i]), wide[i], whole[i]];
    };
    on.device.parallelFor(21, rotate, arrays, { precision });
    expect(await valuesOf(arrays.whole)).toEqual(listOf(21, (at) => at >> 1));
    expect(await valuesOf(arrays.narrow)).toEqual(listOf(21, (at) => at / 4));
    expect(await valuesOf(arrays.wide)).toEqual(listOf(21, (at) => at - 9));
  });

  test("is inspected without running", async () => {
    const y = on.device.upload("f32", [1]);
    const update = (i, { y, alpha }) => {
      y[i] = alpha * y[i] + y[i] * alpha;
    };
    const inspection = on.device.inspect(1, update, { y, alpha: 3 });
    expect(inspection).toMatchObject({ realOperations: 2, loads: 1, stores: 1 });
    expect(inspection.source).not.toBe("");
    expect(await valuesOf(y)).toEqual([1]);
  });
});

describeBackends("atomicAdd", (on) => {
  const count = 60_001;

  test.for(["i32", ...on.precisions])("loses no addition in %s", async (type) => {
    const bins = on.device.allocate(type, 3);
    const tally = portable({ atomicAdd }, ({ atomicAdd }) => (i, { bins }) => {
      if (i % 4 !== 3) atomicAdd(bins, i % 4, 2);
    });
    on.device.parallelFor(count, tally, { bins });
    expect(await valuesOf(bins)).toEqual([30_002, 30_000, 30_000]);
  });

  test.for([true, false])("gives each index its own ticket (vectorize: %s)", async (vectorize) => {
    const next = on.device.allocate("i32", 1);
    const tickets = on.device.allocate("i32", count);
    const draw = portable({ atomicAdd }, ({ atomicAdd }) => (i, { next, tickets }) => {
      tickets[i] = atomicAdd(next, 0, 1);
    });
    on.device.parallelFor(count, draw, { next, tickets }, { vectorize });
    expect((await tickets.read()).sort().findIndex((ticket, at) => ticket !== at)).toBe(-1);
  });
});
