import type { Shape } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";
import type { Lattice } from "../lattice.ts";
import { stridesOf } from "../streaming.ts";
import { opposite } from "../velocity-set.ts";
import type { LinkList, PartnerOf } from "./links.ts";

type Test = (x: number, y: number, z: number) => boolean;

function testOf({ contains, distance }: Shape): Test {
  return contains ?? ((x, y, z) => distance(x, y, z) < 0);
}

/** For each site, 0 in the fluid, or else 1 more than the number of the first shape that has it. */
export type Marks = Uint8Array | Int32Array;

export function markBodies(grid: Grid, shapes: readonly Shape[]): Marks {
  const marks = shapes.length < 256 ? new Uint8Array(grid.size) : new Int32Array(grid.size);
  const [, row, plane = 0] = stridesOf(grid);
  for (const [number, shape] of shapes.entries()) {
    const isInside = testOf(shape);
    const { bounds } = shape;
    const [is, js, ks = [{ at: 0, x: 0 }]] = grid.shape.map((count, axis) => {
      const [low, high] = [bounds?.min[axis] ?? -Infinity, bounds?.max[axis] ?? Infinity];
      const all = Array.from({ length: count }, (_, at) => ({ at, x: grid.coordinate(axis, at) }));
      return all.filter(({ x }) => x >= low && x <= high);
    });
    for (const k of ks) {
      for (const j of js) {
        for (const i of is) {
          const site = i.at + j.at * row + k.at * plane;
          if (marks[site] === 0 && isInside(i.x, j.x, k.x)) marks[site] = number + 1;
        }
      }
    }
  }
  return marks;
}

/** The mean position of the sites with a mark, in m. */
export function centroidOf(grid: Grid, marks: Marks, mark: number): number[] {
  const strides = stridesOf(grid);
  const sums = grid.shape.map(() => 0);
  let count = 0;
  for (let site = marks.indexOf(mark); site >= 0; site = marks.indexOf(mark, site + 1), count++) {
    for (let axis = 0; axis < sums.length; axis++) {
      sums[axis] += Math.floor(site / strides[axis]) % grid.shape[axis];
    }
  }
  return sums.map((sum, axis) => grid.coordinate(axis, sum / count));
}

/** Bisections that find a wall, to a 2000th of a link. */
const bisections = 10;

/**
 * The share of each link that lies in the fluid, unless all are 1/2. A link whose opposite is a
 * link too, and not a paired one, gets 1/2, as it has nothing to interpolate with.
 */
export function wallFractions(
  { grid, set }: Lattice,
  links: LinkList,
  flags: Int32Array,
  shapes: readonly Shape[],
  periodic: readonly boolean[],
  partnerOf: PartnerOf,
): number[] | undefined {
  const tests = shapes.map(testOf);
  /** Past a side, a link goes on at the opposite one, or in its mirror image. */
  const fold = (x: number, axis: number): number => {
    const [low, high] = [grid.min[axis], grid.max[axis]];
    if (x < low) return periodic[axis] ? x + high - low : 2 * low - x;
    return x > high ? (periodic[axis] ? x - high + low : 2 * high - x) : x;
  };
  const fractions = links.sites.map((site, at) => {
    const q = links.directions[at];
    const back = opposite(set, q);
    if (flags[site] & (1 << back) && !partnerOf(site, back)) return 0.5;
    const start = grid.position(site);
    let fraction = 0.5;
    for (let step = 0.25; step > 2 ** -(bisections + 2); step /= 2) {
      const reach = fraction * grid.spacing;
      const [x, y, z = 0] = set.velocities[q].map((c, axis) => fold(start[axis] - reach * c, axis));
      fraction += tests.some((isInside) => isInside(x, y, z)) ? -step : step;
    }
    return Math.abs(fraction - 0.5) < 2 ** -bisections ? 0.5 : fraction;
  });
  return fractions.some((fraction) => fraction !== 0.5) ? fractions : undefined;
}
