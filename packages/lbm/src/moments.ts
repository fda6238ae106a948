/**
 * Transforms between the 27 populations of a site and its 27 moments, one axis at a time (the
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

/** The moments of the fluid at rest. */
const rest = Array.from({ length: 27 }, (_, at) =>
  [1, 3, 9].reduce((product, step) => product * [1, 0, 1 / 3][Math.floor(at / step) % 3], 1),
);

const scope = { lines, rest };

export const toMoments = portable(scope, ({ lines }) => (f: number[]): void => {
  for (const axis of [2, 1, 0]) {
    for (const [low, middle, high] of lines[axis]) {
      const sum = f[high] + f[low];
      const difference = f[high] - f[low];
      f[low] = sum + f[middle];
      f[middle] = difference;
      f[high] = sum;
    }
  }
});

export const toPopulations = portable(scope, ({ lines }) => (m: number[]): void => {
  for (const axis of [0, 1, 2]) {
    for (const [zeroth, first, second] of lines[axis]) {
      const resting = m[zeroth] - m[second];
      const half = 0.5 * m[second];
      m[zeroth] = half - 0.5 * m[first];
      m[second] = half + 0.5 * m[first];
      m[first] = resting;
    }
  }
});

/** Turns moments into moments per unit mass. The zeroth becomes 0. */
export const divideByDensity = portable(scope, ({ rest }) => (m: number[]): void => {
  const excess = m[0];
  const volume = 1 / (1 + excess);
  m[0] = 0;
  for (let at = 1; at < 27; at++) {
    m[at] = (rest[at] === 0 ? m[at] : m[at] - rest[at] * excess) * volume;
  }
});

/** The inverse of `divideByDensity`, for a density of 1 + `excess`. */
export const multiplyByDensity = portable(
  scope,
  ({ rest }) =>
    (m: number[], excess: number): void => {
      m[0] = excess;
      for (let at = 1; at < 27; at++) {
        m[at] *= 1 + excess;
        if (rest[at] !== 0) m[at] += rest[at] * excess;
      }
    },
);

/** Adds a velocity to every particle, in moments per unit mass. */
export const shift = portable(scope, ({ lines, rest }) => (m: number[], by: number[]): void => {
  for (const axis of [0, 1, 2]) {
    for (const [zeroth, first, second] of lines[axis]) {
      const moved = m[first] + by[axis] * (m[zeroth] + rest[zeroth]);
      m[second] += by[axis] * (m[first] + moved);
      m[first] = moved;
    }
  }
});

/** The populations in equilibrium at unit density. */
export const equilibrium = portable(
  { shift, toPopulations },
  ({ shift, toPopulations }) =>
    (velocity: number[]): number[] => {
      const f = new Array<number>(27).fill(0);
      shift(f, velocity);
      toPopulations(f);
      return f;
    },
);
