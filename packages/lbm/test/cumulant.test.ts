import fc from "fast-check";
import { expect, test } from "vitest";
import { cumulant } from "../src/collision/cumulant.ts";
import { parametrizedCumulant } from "../src/collision/parametrized-cumulant.ts";
import { velocitySets } from "../src/velocity-set.ts";

const set = velocitySets.D3Q27;
const { velocities, weights } = set;
const small = (size) => fc.double({ min: -size, max: size, noNaN: true });
const populations = fc
  .array(small(0.3), { minLength: 27, maxLength: 27 })
  .map((shares) => shares.map((share, q) => share * weights[q]));
const check = (property) => fc.assert(property, { seed: 27, numRuns: 20 });

function* partitions([first, ...others]) {
  if (first === undefined) return yield [];
  for (const blocks of partitions(others)) {
    yield [[first], ...blocks];
    for (const at of blocks.keys()) yield blocks.with(at, [first, ...blocks[at]]);
  }
}

/** A joint cumulant from its definition, as a sum over the partitions of its list of axes. */
function cumulantOf(f, axes) {
  const density = f.reduce((sum, value) => sum + value, 1);
  const moment = (block) =>
    velocities.reduce(
      (sum, c, q) => sum + block.reduce((term, axis) => term * c[axis], f[q] + weights[q]),
      0,
    ) / density;
  let total = 0;
  for (const blocks of partitions(axes)) {
    total += blocks.reduce((term, block, at) => term * moment(block) * (at ? -at : 1), 1);
  }
  return total;
}

const allAxes = velocities.map((c) => c.flatMap((part, axis) => Array(part + 1).fill(axis)));

test("a rate of zero changes nothing", () => {
  check(
    fc.property(populations, (before) => {
      const f = [...before];
      cumulant(0)(set)(f, 0, [0, 0, 0]);
      for (const q of f.keys()) expect(f[q]).toBeCloseTo(before[q], 14);
    }),
  );
});

test.each([1, 0.7])("each cumulant relaxes at its own rate, the higher ones at %d", (other) => {
  check(
    fc.property(populations, (before) => {
      const f = [...before];
      cumulant(other)(set)(f, 1.6, [0, 0, 0]);
      for (const axes of allAxes) {
        const isShear = axes.length === 2 && axes[0] !== axes[1];
        if (axes.length < 3 && !isShear) continue;
        const kept = isShear ? 1 - 1.6 : 1 - other;
        expect(cumulantOf(f, axes)).toBeCloseTo(kept * cumulantOf(before, axes), 13);
      }
    }),
  );
});

test("the parametrized operator limits the rates of Geier et al. (2017) for third orders", () => {
  // Their rates for any bulk rate b, where ours are reduced to b = 1.
  const [w, b] = [1.9, 1];
  const sum =
    (8 * (w - 2) * (b * (3 * w - 1) - 5 * w)) / (8 * (5 - 2 * w) * w + b * (8 + w * (9 * w - 26)));
  const difference =
    (8 * (w - 2) * (w + b * (3 * w - 7))) / (b * (56 - 42 * w + 9 * w * w) - 8 * w);
  const skew =
    (24 * (w - 2) * (4 * w * w + w * b * (18 - 13 * w) + b * b * (2 + w * (6 * w - 11)))) /
    (16 * w * w * (w - 6) -
      2 * w * b * (216 + 5 * w * (9 * w - 46)) +
      b * b * (w * (3 * w - 10) * (15 * w - 28) - 48));
  const rates = [
    [sum, (f) => cumulantOf(f, [0, 1, 1]) + cumulantOf(f, [0, 2, 2])],
    [difference, (f) => cumulantOf(f, [1, 2, 2]) - cumulantOf(f, [1, 0, 0])],
    [skew, (f) => cumulantOf(f, [0, 1, 2])],
  ];
  check(
    fc.property(populations, (before) => {
      const f = [...before];
      parametrizedCumulant(set)(f, w, [0, 0, 0]);
      for (const [rate, of] of rates) {
        const size = Math.abs(of(before));
        const limited = rate + ((1 - rate) * size) / (0.01 + size);
        expect(of(f)).toBeCloseTo((1 - limited) * of(before), 13);
      }
    }),
  );
});
