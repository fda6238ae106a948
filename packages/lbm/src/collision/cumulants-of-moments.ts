/**
 * Between a site's moments M and the cumulants κ of its velocity distribution. Differentiating
 * M = ρ exp(K), which links their generating functions, along an axis e gives
 *
 *   M[α + e] = Σ_{β ≤ α} (α choose β) κ[β + e] M[α - β].
 *
 * Places are those of `moments.ts`, and here too every list holds the difference from rest.
 */
import { portable } from "@tenel/device";

const steps = [1, 3, 9];
const places = Array.from({ length: 27 }, (_, at) => at);

function ordersOf(at: number): number[] {
  return steps.map((step) => Math.floor(at / step) % 3);
}

/** The total order at each place. */
export const orders: readonly number[] = places.map((at) => ordersOf(at).reduce((a, b) => a + b));

const restMoments = places.map((at) =>
  ordersOf(at).reduce((product, order) => product * [1, 0, 1 / 3][order], 1),
);
const restCumulants = places.map((at) => (orders[at] === 2 ? restMoments[at] : 0));

/** The scale at which `toPopulations` takes each moment. */
const halvings = places.map((at) => 0.5 ** ordersOf(at).filter(Boolean).length);
const ones = places.map(() => 1);

/** The terms of each moment. Those that need the latest moments come last, to shorten the chain. */
const terms = places.map((at) => {
  const wanted = ordersOf(at);
  const axis = wanted.includes(1) ? wanted.indexOf(1) : wanted.indexOf(2);
  return places
    .filter((k) => ordersOf(k)[axis] > 0 && ordersOf(k).every((order, a) => order <= wanted[a]))
    .map((k) => {
      const twos = ordersOf(k).filter((order, a) => a !== axis && order === 1 && wanted[a] === 2);
      return { cumulant: k, moment: at - k, binomial: 2 ** twos.length };
    })
    .sort((a, b) => orders[b.cumulant] - orders[a.cumulant]);
});

/** The sum for one moment, over the cumulants up to the order `highest`. `m` and it are scaled. */
const sumTerms = portable(
  { terms, orders, restMoments, restCumulants },
  ({ terms, orders, restMoments, restCumulants }) =>
    (at: number, c: number[], m: number[], highest: number, scales: number[]): number => {
      let sum = 0;
      for (const { cumulant, moment, binomial } of terms[at]) {
        if (orders[cumulant] > highest) continue;
        const [restC, restM] = [restCumulants[cumulant], restMoments[moment] * scales[moment]];
        const factor = (binomial * scales[at]) / scales[moment];
        if (restC === 0) {
          sum += factor * c[cumulant] * (m[moment] + restM);
        } else {
          if (restM !== 0) sum += factor * restM * c[cumulant];
          sum += factor * (c[cumulant] + restC) * m[moment];
        }
      }
      return sum;
    },
);

const scope = { sumTerms, orders, restCumulants, halvings, ones };

export const toCumulants = portable(
  scope,
  ({ sumTerms, orders, restCumulants, ones }) =>
    (m: number[]): number[] => {
      const c = m.map(() => 0);
      const volume = 1 / (1 + m[0]);
      for (let at = 1; at < m.length; at++) {
        const own = restCumulants[at] === 0 ? m[at] : m[at] - restCumulants[at] * m[0];
        c[at] = (own - sumTerms(at, c, m, orders[at] - 1, ones)) * volume;
      }
      return c;
    },
);

/**
 * The moments at a density of 1 + `excess`, halved as `toPopulations` takes them. Cumulants above the
 * order `highest` count as zero.
 */
export const fromCumulants = portable(
  scope,
  ({ sumTerms, halvings }) =>
    (c: number[], excess: number, highest: number): number[] => {
      const m = c.map(() => excess);
      for (let at = 1; at < m.length; at++) m[at] = sumTerms(at, c, m, highest, halvings);
      return m;
    },
);
