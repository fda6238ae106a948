import { requireChoice } from "@tenel/device";
import { dissipation, solveImplicit } from "./implicit-curve.ts";
import { type CurveMonitor, chooseMonitor, densities } from "./monitor.ts";
import { combine, measurePolygon, type Polygon, sum } from "./polygon.ts";
import { resample } from "./resampling.ts";
import { type CurveState, type Motion, type Scheme, timeScale } from "./scheme.ts";

/** Fully implicit centred differences with backward differentiation in time. */
export interface BdfScheme {
  readonly method: "bdf";
  /** In time. 2 by default. */
  readonly order?: 1 | 2 | 3 | 4;
  /**
   * How nodes move along the curve: towards the monitor's density with a tangential `velocity`, the
   * default, or by `resampling` after each step; or so that the segments stay `uniform`.
   */
  readonly redistribution?: "velocity" | "resampling" | "uniform";
  /** By default each step chooses one from the largest curvature and its largest slope. */
  readonly monitor?: CurveMonitor;
  /** Rescales the curve after each step of a Willmore flow, by an auxiliary energy. */
  readonly energyCorrection?: boolean;
}

/** Of the new level and those before it, for the orders 1 to 4. */
const bdfWeights = [
  [1, -1],
  [3 / 2, -2, 1 / 2],
  [11 / 6, -3, 3 / 2, -1 / 3],
  [25 / 12, -4, 3, -4 / 3, 1 / 4],
];

/** Of the results of 1, 2, … Euler steps across one interval, for the orders 1 to 4. */
const extrapolationWeights = [[1], [-1, 2], [1 / 2, -4, 9 / 2], [-1 / 6, 4, -27 / 2, 32 / 3]];

const mostHalvings = 20;

const evenDensity = (curve: Polygon): Float64Array => curve.x.map(() => 1);

export function bdfScheme(options: BdfScheme, motion: Motion): Scheme {
  const { order = 2, redistribution = "velocity", energyCorrection = false } = options;
  const { law, timeStep, size } = motion;
  requireChoice("order", order, [1, 2, 3, 4]);
  requireChoice("redistribution", redistribution, ["velocity", "resampling", "uniform"]);
  if (energyCorrection && law !== "willmore") {
    throw new RangeError("energyCorrection is for the Willmore flow; leave it out");
  }
  if (options.monitor !== undefined && typeof options.monitor !== "function") {
    throw new RangeError("monitor must be a function (curvature, slope) => density");
  }
  if (options.monitor && redistribution === "uniform") {
    throw new RangeError('a monitor needs the redistribution "velocity" or "resampling"');
  }
  // P / J, with P = 1 and the paper's J = 1/2.
  const mobility = {
    velocity: (2 * size ** 2) / timeScale(motion),
    resampling: 0,
    uniform: Infinity,
  }[redistribution];
  const monitorFor = (curve: Polygon): CurveMonitor =>
    options.monitor ?? chooseMonitor(curve, size);

  const solve = (base: Polygon, step: number, guess: Polygon): Polygon | undefined => {
    const monitor = redistribution === "velocity" && monitorFor(guess);
    const density = monitor ? (curve: Polygon) => densities(curve, monitor) : evenDensity;
    return solveImplicit({ law, base, step, mobility, density }, guess);
  };

  /** Of the full order, which a start with the lower BDF formulas would cap at 2. */
  const oneStep = (curve: Polygon, step: number, halvings = 0): Polygon | undefined => {
    const results: Polygon[] = [];
    for (let parts = 1; parts <= order; parts++) {
      let now: Polygon | undefined = curve;
      for (let part = 0; now && part < parts; part++) now = solve(now, step / parts, now);
      if (!now) break;
      results.push(now);
    }
    if (results.length === order) return combine(extrapolationWeights[order - 1], results);
    const half = halvings < mostHalvings ? oneStep(curve, step / 2, halvings + 1) : undefined;
    return half && oneStep(half, step / 2, halvings + 1);
  };

  const multiStep = (levels: readonly Polygon[]): Polygon | undefined => {
    const [first, ...others] = bdfWeights[order - 1];
    const base = combine(
      others.map((weight) => -weight / first),
      levels,
    );
    return solve(base, timeStep / first, levels[0]);
  };

  return {
    start(curve) {
      let levels = [curve];
      // Or the first step would slide the nodes far along their tangents, and off the curve.
      for (let round = 0; redistribution === "uniform" && round < 3; round++) {
        levels = resample(levels, evenDensity(curve));
      }
      return { levels, auxiliary: Float64Array.of(shiftedEnergy(levels[0], motion)) };
    },
    advance({ levels, auxiliary }) {
      const regular = levels.length >= order ? multiStep(levels) : undefined;
      const curve = regular ?? oneStep(levels[0], timeStep);
      if (!curve) return undefined;
      // A step that had to be split is no smooth past for the formulas.
      const past = regular || levels.length < order ? levels.slice(0, order - 1) : [];
      const next = energyCorrection
        ? correctEnergy(curve, auxiliary[0], motion)
        : { levels: [curve], auxiliary };
      const all = [...next.levels, ...past];
      const isResampled = redistribution === "resampling";
      return {
        ...next,
        levels: isResampled ? resample(all, densities(curve, monitorFor(curve))) : all,
      };
    },
  };
}

const shiftedEnergy = (curve: Polygon, { size }: Motion): number =>
  measurePolygon(curve).energy + 1 / size;

/**
 * R ← R / (1 + Δt D / W), and the curve is scaled by 1 − (1 − R / W)⁵. The paper scales about the
 * origin, which would move a curve that lies elsewhere; we take the mean of the nodes.
 */
function correctEnergy(curve: Polygon, before: number, motion: Motion): CurveState {
  const energy = shiftedEnergy(curve, motion);
  const after = before / (1 + (motion.timeStep * dissipation(curve)) / energy);
  const factor = 1 - (1 - after / energy) ** 5;
  const scale = (values: Float64Array): Float64Array => {
    const mean = sum(values) / values.length;
    return values.map((value) => mean + factor * (value - mean));
  };
  return { levels: [{ x: scale(curve.x), y: scale(curve.y) }], auxiliary: Float64Array.of(after) };
}
