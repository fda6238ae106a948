import { dense, Reduction, Scan, Segments, sortByKey, Vector } from "@tenel/containers";
import { atomicAdd, portable } from "@tenel/device";
import { applyStencil, Grid, interpolator, NDArray } from "@tenel/ndarray";

const count = (length) => Array.from({ length }, (_, at) => at);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
/** Several blocks of a scan or a reduction, with many equal values. Sums of these are exact. */
const numbers = count(5003).map((at) => ((at * at * 31 + at) % 211) - 100);

/** Each takes a device and a precision, and gives the device's numbers and the right ones. */
export const arrayCases = {
  async "a fused expression on views"(device, precision) {
    const x = Vector.from(device, precision, numbers);
    const [low, high] = [x.view(1, 1001), x.view(2000, 3000)];
    low.assign(low.plus(high.times(0.5)).map((value) => Math.abs(value)));
    const updated = (value, at) => Math.abs(value + 0.5 * numbers[at + 1999]);
    return [await x.read(), numbers.map((it, at) => (at > 0 && at <= 1000 ? updated(it, at) : it))];
  },

  async "a range that is worth several threads"(device, precision) {
    const x = Vector.zeros(device, precision, 300_007).assign(1.5);
    return [[await x.assign(x.times(x)).sum()], [2.25 * x.length]];
  },

  async reductions(device, precision) {
    const x = Vector.from(device, precision, numbers);
    const { value, index } = await x.argMin();
    const cancelling = Vector.from(device, "f32", [2 ** 30, ...numbers, -(2 ** 30)]);
    const parity = new Reduction(device, "i32", { identity: 0, combine: (a, b) => a ^ b });
    const bits = device.upload("i32", numbers);
    const xor = await parity.read(bits.length, (i, { bits }) => bits[i], { bits });
    const large = Vector.from(device, "i32", [50_000, 50_000]);
    const least = Math.min(...numbers);
    return [
      [value, index, await cancelling.sum(), xor, await large.dot(large)],
      [least, numbers.indexOf(least), total(numbers), numbers.reduce((a, b) => a ^ b), 5e9],
    ];
  },

  async "a segmented scan"(device, precision) {
    const x = device.upload(precision, numbers);
    const heads = device.upload(
      "i32",
      count(x.length).map((at) => +(at % 1500 === 0)),
    );
    new Scan(device, precision).exclusive(x, x, heads);
    return [await x.read(), numbers.map((_, at) => total(numbers.slice(at - (at % 1500), at)))];
  },

  async "a stable sort by key"(device, precision) {
    const places = device.upload("i32", count(numbers.length));
    sortByKey(device.upload(precision, numbers), [places]);
    return [await places.read(), count(numbers.length).sort((a, b) => numbers[a] - numbers[b])];
  },

  async "atomic additions"(device, precision) {
    const tally = portable({ atomicAdd }, (scope) => (i, { counts, weights }) => {
      scope.atomicAdd(counts, i & 1, 1);
      scope.atomicAdd(weights, i & 1, 0.25);
    });
    const [counts, weights] = [device.allocate("i32", 2), device.allocate(precision, 2)];
    device.parallelFor(20_001, tally, { counts, weights });
    return [
      [...(await counts.read()), ...(await weights.read())],
      [10_001, 10_000, 2500.25, 2500],
    ];
  },

  async "segments in each layout"(device, precision) {
    const sizes = count(70).map((at) => at % 6);
    const sumRow = (row, segment, { values, sums }) => {
      segment.forEach((slot) => {
        sums[row] += values[slot];
      });
    };
    const sums = device.allocate(precision, sizes.length);
    for (const layout of ["csr", "ellpack", "slicedEllpack"]) {
      const segments = new Segments(device, layout, sizes);
      const flat = new Array(segments.storageLength).fill(1e6);
      for (const [row, size] of sizes.entries()) {
        for (const place of count(size)) flat[segments.at(row).slot(place)] = row;
      }
      segments.parallelFor(sumRow, { values: device.upload(precision, flat), sums });
    }
    return [await sums.read(), sizes.map((size, row) => 3 * size * row)];
  },

  async "LU inside a kernel"(device, precision) {
    const solve = portable({ dense }, ({ dense }) => (i, { out }) => {
      const matrix = [
        [i, 1],
        [2, -3],
      ];
      const [x, y] = dense.solve(dense.factor(matrix), [2 * i + 5, -11]);
      out[2 * i] = x;
      out[2 * i + 1] = y;
    });
    const out = device.allocate(precision, 2 * 9);
    device.parallelFor(9, solve, { out });
    return [await out.read(), count(9).flatMap(() => [2, 5])];
  },

  async "slices of four permuted axes"(device, precision) {
    const array = NDArray.zeros(device, precision, [2, 3, 4, 5], { order: [2, 0, 3, 1], halo: 1 });
    const part = array.write(count(120)).slice(1, undefined, 2, [0, 5, 2]).permute([1, 0]);
    return [await part.read(), count(3).flatMap((j) => [0, 2, 4].map((l) => 13 + 2 * j + 24 * l))];
  },

  async "one periodic stencil in 1D, 2D and 3D"(device, precision) {
    const neighbours = ([u]) => {
      let sum = 0;
      for (let axis = 0; axis < u.rank; axis++) sum += u.along(axis, -1) + u.along(axis, 1);
      return sum;
    };
    const [found, expected] = [[], []];
    for (const shape of [[19], [19, 2], [19, 2, 3]]) {
      const [u, v] = [1, 0].map((halo) => NDArray.zeros(device, precision, shape, { halo }));
      const wave = count(u.size).map((at) => Math.sin((2 * Math.PI * at) / 19));
      applyStencil(v, [u.write(wave).wrapHalo()], neighbours, {});
      found.push(...(await v.read()));
      expected.push(...wave.map((it) => 2 * it * (Math.cos((2 * Math.PI) / 19) + u.rank - 1)));
    }
    return [found, expected];
  },

  async "cubic interpolation"(device, precision) {
    const grid = new Grid({ min: [0, 0], max: [1, 1], spacing: 0.125 });
    const cubic = ([x, y]) => x ** 3 - x * y * y;
    const field = device.upload(
      precision,
      count(grid.size).map((site) => cubic(grid.position(site))),
    );
    const sample = (i, { at, field, out }) => {
      out[i] = at([field], 0.1 + 0.07 * i, 0.8 - 0.05 * i, 0)[0];
    };
    const out = device.allocate(precision, 11);
    device.parallelFor(11, sample, { at: interpolator(grid, "cubic"), field, out });
    return [await out.read(), count(11).map((i) => cubic([0.1 + 0.07 * i, 0.8 - 0.05 * i]))];
  },
};
