/**
 * Transforms between the 9 or 27 populations of a site and as many moments, one axis at a time (the
 * "chimera" form of Geier et al. 2015). The moment of orders (α, β, γ) is at α + 3β + 9γ.
 *
 * Every list holds the difference from the fluid at rest, or f32 would lose the signal.
 * All transforms work in place.
 */
import { portable } from "@tenel/device";

/** For each axis, the nine triples of places that differ only along it. */
const lines = [1, 3, 9].map((step) =>
  Array.from({ length: 27 }, (_, at) => at)
    .filter((at) => Math.floor(at / step) % 3 === 0)
    .map((at) => [at, at + step, at + 2 * step]),
);

export const toMoments = portable({ lines }, ({ lines }) => (f: number[]): void => {
  for (const axis of [2, 1, 0]) {
    for (const [low, middle, high] of lines[axis]) {
      if (high >= f.length) break;
      const sum = f[high] + f[low];
      const difference = f[high] - f[low];
      f[low] = sum + f[middle];
      f[middle] = difference;
      f[high] = sum;
    }
  }
});

/** Takes each moment halved once for every axis along which it has an order, which saves work. */
export const toPopulations = portable({ lines }, ({ lines }) => (m: number[]): void => {
  for (const axis of [0, 1, 2]) {
    for (const [zeroth, first, second] of lines[axis]) {
      if (second >= m.length) break;
      const resting = m[zeroth] - 2 * m[second];
      m[zeroth] = m[second] - m[first];
      m[second] += m[first];
      m[first] = resting;
    }
  }
});
