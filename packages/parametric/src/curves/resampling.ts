import { BandedLU } from "@tenel/sparse-solvers";
import { cyclic, type Polygon, segmentLengths, sum } from "./polygon.ts";

/**
 * Moves the nodes of the first curve so that density × length is the same on each segment, and
 * those of the others to the same parameters. They follow periodic cubic splines: on the chords a
 * curve would shrink with each call.
 */
export function resample(curves: readonly Polygon[], density: Float64Array): Polygon[] {
  const places = equalPlaces(curves[0], density);
  const diagonals = [1, 4, 1].map((value) => density.map(() => value));
  const spline = new BandedLU({ diagonals, cyclic: true });
  const interpolate = (u: Float64Array): Float64Array => {
    const bends = spline.solve(u.map((_, i) => cyclic(u, i - 1) - 2 * u[i] + cyclic(u, i + 1)));
    const part = (i: number, share: number): number =>
      share * cyclic(u, i) + (share ** 3 - share) * cyclic(bends, i);
    return places.map((place) => {
      const i = Math.floor(place);
      return part(i, i + 1 - place) + part(i + 1, place - i);
    });
  };
  return curves.map(({ x, y }) => ({ x: interpolate(x), y: interpolate(y) }));
}

/** The new nodes, as fractional numbers of the old. Node 0 stays. */
function equalPlaces(curve: Polygon, density: Float64Array): Float64Array {
  const weights = segmentLengths(curve).map(
    (length, i) => (length * (cyclic(density, i - 1) + density[i])) / 2,
  );
  const share = sum(weights) / weights.length;
  let [node, passed] = [0, 0];
  return weights.map((_, i) => {
    while (passed + cyclic(weights, node + 1) < i * share) passed += cyclic(weights, ++node);
    return node + (i * share - passed) / cyclic(weights, node + 1);
  });
}
