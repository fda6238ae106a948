/** The semi-analytical solutions of McWhorter and Sunada's problems, which depend on r / √t. */
import { saturationAt, transportAt } from "./sands.ts";

/** The point between `low` and `high` from which `isPast` holds. */
export function bisect(isPast, low, high) {
  let [a, b] = [low, high];
  for (let i = 0; i < 48; i++) {
    if (isPast((a + b) / 2)) b = (a + b) / 2;
    else a = (a + b) / 2;
  }
  return a;
}

/** The broken line through points with rising x, level beyond its ends. */
function brokenLine(xs, ys) {
  return (x) => {
    let [a, b] = [0, xs.length - 1];
    if (x <= xs[a] || x >= xs[b]) return x <= xs[a] ? ys[a] : ys[b];
    while (b - a > 1) {
      const middle = (a + b) >> 1;
      if (xs[middle] <= x) a = middle;
      else b = middle;
    }
    return ys[a] + ((ys[b] - ys[a]) * (x - xs[a])) / (xs[b] - xs[a]);
  };
}

/**
 * Counter-current flow on a half line, with S_w = `inlet` at its end and `initial` far away.
 * Iterates F(S) = ∫ (min(s, S) - S_i) D/F ds / ∫ (s - S_i) D/F ds. The volume 2 `rate` √t has
 * been exchanged, and `saturation(x / √t)` is S_w.
 */
export function counterCurrent(sand, fluids, inlet, initial) {
  const count = 4000;
  const nodes = Array.from({ length: count + 1 }, (_, k) => (k / count) ** 3);
  const middles = nodes.slice(1).map((node, k) => (node + nodes[k]) / 2);
  const span = Math.abs(inlet - initial);
  const saturationOf = (share) => initial + share * (inlet - initial);
  const weights = middles.map((middle, k) => {
    const { diffusivity } = transportAt(saturationOf(middle), sand, fluids);
    return diffusivity * span * (nodes[k + 1] - nodes[k]);
  });
  let parts = weights.map((weight, k) => weight / middles[k]);
  let moment = 0;
  for (let iteration = 0; iteration < 40; iteration++) {
    moment = parts.reduce((sum, part, k) => sum + part * middles[k], 0);
    let [below, above] = [0, parts.reduce((sum, part) => sum + part)];
    parts = parts.map((part, k) => {
      const flux = (below + middles[k] * above) / moment;
      below += part * middles[k];
      above -= part;
      return weights[k] / flux;
    });
  }
  const rate = Math.sqrt((sand.porosity * span * moment) / 2);
  const places = [0];
  for (const part of parts.reverse()) places.push(places.at(-1) + part / rate);
  return { rate, saturation: brokenLine(places, nodes.map(saturationOf).reverse()) };
}

/**
 * A drier sand on x < 0 beside a wetter one. Their interface has the capillary pressure at which
 * both exchange the same volume. Gives S_w(x / √t).
 */
export function twoSands(sands, fluids, initials) {
  const sidesAt = (pressure) =>
    sands.map((sand, k) => counterCurrent(sand, fluids, saturationAt(pressure, sand), initials[k]));
  const [high, low] = sands.map(({ entryPressure, residual, lambda }, k) => {
    return entryPressure * ((initials[k] - residual) / (1 - residual)) ** (-1 / lambda);
  });
  const isPast = (pressure) => {
    const [left, right] = sidesAt(pressure);
    return right.rate > left.rate;
  };
  const [left, right] = sidesAt(bisect(isPast, low, high));
  return (place) => (place < 0 ? left.saturation(-place) : right.saturation(place));
}

/**
 * S_n(r / √t) around a point that injects the non-wetting phase at `rate` t^(d/2 - 1) into the
 * plane or into space. With η = r / √t, the share f and the rate a per unit angle,
 *
 *     η^(d-1) D S' = f a - G,    G' = Φ η^d S' / 2,    G(0) = a,    G(∞) = f(S_i) a.
 *
 * We integrate inwards, which is stable, from a front whose place is found by bisection.
 */
export function pointInjection(sand, fluids, { dimension, rate, initial }) {
  const a = rate / (dimension === 2 ? 2 * Math.PI : 4 * Math.PI);
  const storage = (eta) => (sand.porosity * eta ** dimension) / 2;
  /** The derivatives of S and G by ln η. */
  const slopes = (eta, [s, g]) => {
    const { share, diffusivity } = transportAt(1 - s, sand, fluids);
    const slope = (share * a - g) / (eta ** (dimension - 2) * diffusivity);
    return [slope, storage(eta) * slope];
  };
  const shoot = (front) => {
    const seed = 1e-9;
    const { share } = transportAt(1 - initial, sand, fluids);
    let state = [initial + seed, share * a + storage(front) * seed];
    const [places, values] = [[front], [state[0]]];
    for (let eta = front; eta > front / 200 && state[1] <= a; ) {
      const h = -Math.min(2e-3, 2e-5 + 4e-3 * Math.log(front / eta));
      const stage = (by, along) =>
        slopes(eta * Math.exp(by), [state[0] + by * along[0], state[1] + by * along[1]]);
      const k1 = slopes(eta, state);
      const k2 = stage(h / 2, k1);
      const k3 = stage(h / 2, k2);
      const k4 = stage(h, k3);
      state = state.map((value, i) => value + (h / 6) * (k1[i] + 2 * (k2[i] + k3[i]) + k4[i]));
      eta *= Math.exp(h);
      places.push(eta);
      values.push(state[0]);
    }
    return { places, values, isTooFar: !(state[1] <= a) };
  };
  // A piston that filled the pores would stand here.
  const piston = ((2 * a) / sand.porosity) ** (1 / dimension);
  const { places, values } = shoot(bisect((front) => shoot(front).isTooFar, piston, 3 * piston));
  return brokenLine(places.reverse(), values.reverse());
}
