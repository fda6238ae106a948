import { BandedLU, SolverError } from "@tenel/sparse-solvers";
import { cyclic, type Polygon, sizeOf } from "./polygon.ts";
import type { CurveLaw } from "./scheme.ts";

/**
 * The equations (X − base) / step = V n + T τ for the new nodes X. The tangential speed is
 * T = mobility · ∂ρ(M |∂ρ X|) / (M |∂ρ X|)², and an infinite mobility makes M |∂ρ X| constant.
 */
export interface ImplicitStep {
  readonly law: CurveLaw;
  readonly base: Polygon;
  readonly step: number;
  readonly mobility: number;
  /** M at the nodes. */
  readonly density: (curve: Polygon) => Float64Array;
}

/** Centred differences by the node's number. The normal is the tangent turned right. */
interface Frames extends Record<"tx" | "ty" | "g" | "k" | "stretch", Float64Array> {}

/** g = |δX|, τ = δX / g, k = −δ²X · n / g², and the stretch δ²X · τ. */
function framesOf({ x, y }: Polygon): Frames {
  const [tx, ty, g, k, stretch] = Array.from({ length: 5 }, () => new Float64Array(x.length));
  for (let i = 0; i < x.length; i++) {
    const [ax, ay] = [x[i] - cyclic(x, i - 1), y[i] - cyclic(y, i - 1)];
    const [bx, by] = [cyclic(x, i + 1) - x[i], cyclic(y, i + 1) - y[i]];
    g[i] = Math.sqrt((ax + bx) ** 2 + (ay + by) ** 2) / 2;
    tx[i] = (ax + bx) / (2 * g[i]);
    ty[i] = (ay + by) / (2 * g[i]);
    k[i] = ((by - ay) * tx[i] - (bx - ax) * ty[i]) / g[i] ** 2;
    stretch[i] = (bx - ax) * tx[i] + (by - ay) * ty[i];
  }
  return { tx, ty, g, k, stretch };
}

/** The weights of k at nodes i − 1, i and i + 1 in V, which is k_ss + k³/2 or −k. */
function speedWeights({ g, k, stretch }: Frames, i: number, law: CurveLaw): number[] {
  if (law === "mean-curvature") return [0, -1, 0];
  const [second, first] = [1 / (g[i] * g[i]), stretch[i] / (2 * g[i] * g[i] * g[i])];
  return [second + first, (k[i] * k[i]) / 2 - 2 * second, second - first];
}

/** ∫ V² ds, the rate at which the Willmore flow lowers its energy. */
export function dissipation(curve: Polygon): number {
  const frames = framesOf(curve);
  return frames.g.reduce((all, g, i) => {
    const [a, b, c] = speedWeights(frames, i, "willmore");
    const speed = a * cyclic(frames.k, i - 1) + b * frames.k[i] + c * cyclic(frames.k, i + 1);
    return all + speed * speed * g;
  }, 0);
}

const tolerance = 1e-10;
const mostIterations = 60;

/** Picard's iteration from a guess. It gives nothing if that does not converge. */
export function solveImplicit(equations: ImplicitStep, guess: Polygon): Polygon | undefined {
  const size = sizeOf(guess);
  let [curve, least] = [guess, size];
  for (let iteration = 0; iteration < mostIterations; iteration++) {
    const shift = correction(equations, curve);
    if (!shift) return undefined;
    const change = shift.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (!(change < 4 * least)) return undefined;
    least = Math.min(least, change);
    const { x, y } = curve;
    curve = { x: x.map((v, i) => v + shift[2 * i]), y: y.map((v, i) => v + shift[2 * i + 1]) };
    if (change < tolerance * size) return curve;
  }
  return undefined;
}

const secondDifference = [1, -2, 1];

/**
 * The shifts of x and y, in turn, with frames and densities held. V and k are eliminated, which
 * leaves a normal row 2i and a tangential row 2i + 1 for each node.
 */
function correction(equations: ImplicitStep, curve: Polygon): Float64Array | undefined {
  const { law, base, step, mobility } = equations;
  const frames = framesOf(curve);
  const { tx, ty, g, k, stretch } = frames;
  const density = equations.density(curve);
  const nodes = g.length;
  const diagonals = Array.from({ length: 11 }, () => new Float64Array(2 * nodes));
  const load = new Float64Array(2 * nodes);
  const add = (row: number, offset: number, alongX: number, alongY: number): void => {
    const at = 5 + 2 * offset - (row % 2);
    diagonals[at][row] += alongX;
    diagonals[at + 1][row] += alongY;
  };
  for (let i = 0; i < nodes; i++) {
    const [dx, dy] = [curve.x[i] - base.x[i], curve.y[i] - base.y[i]];
    add(2 * i, 0, ty[i], -tx[i]);
    load[2 * i] = dy * tx[i] - dx * ty[i];
    const weights = speedWeights(frames, i, law);
    for (let a = 0; a < 3; a++) {
      const j = (i + a - 1 + nodes) % nodes;
      load[2 * i] += step * weights[a] * k[j];
      for (let b = 0; b < 3; b++) {
        const weight = (step * weights[a] * secondDifference[b]) / (g[j] * g[j]);
        add(2 * i, a + b - 2, weight * ty[j], -weight * tx[j]);
      }
    }
    const drag = 1 / (1 + (step * mobility) / (density[i] * g[i] * g[i]));
    const slope = (cyclic(density, i + 1) - cyclic(density, i - 1)) / (2 * density[i]);
    add(2 * i + 1, 0, drag * tx[i], drag * ty[i]);
    load[2 * i + 1] = (1 - drag) * (stretch[i] + slope * g[i]) - drag * (dx * tx[i] + dy * ty[i]);
    for (let b = 0; b < 3; b++) {
      const weight = (drag - 1) * secondDifference[b];
      add(2 * i + 1, b - 1, weight * tx[i], weight * ty[i]);
    }
  }
  try {
    return new BandedLU({ diagonals, cyclic: true }).solve(load);
  } catch (error) {
    if (error instanceof SolverError) return undefined;
    throw error;
  }
}
