import { type KernelArray, portable } from "@tenel/device";
import { cross, dot3, type LocalGeometry, laplacian, localGeometry } from "./local-geometry.ts";
import { slots } from "./spline-space.ts";

/** `QuadratureTables` on the device. Kernels over them run on [quadrature point, element]. */
type Tables = Readonly<Record<"controls" | "starts" | "jets" | "weights", KernelArray>>;

/** An array of vectors holds all x, then all y, then all z. */
const vectorAt = (vectors: KernelArray, i: number): number[] =>
  [0, 1, 2].map((axis) => vectors[axis * Math.floor(vectors.length / 3) + i]);

const setVector = (vectors: KernelArray, i: number, vector: readonly number[]): void => {
  for (let axis = 0; axis < 3; axis++) {
    vectors[axis * Math.floor(vectors.length / 3) + i] = vector[axis];
  }
};

const jetAt = portable({ slots }, ({ slots }) => {
  return ({ starts, jets }: Tables, q: number, element: number, slot: number): number[] =>
    [0, 1, 2, 3, 4, 5].map((at) => jets[starts[element] + (slot * 6 + at) * slots + q]);
});

const geometryAt = portable({ slots, vectorAt, jetAt, localGeometry }, (scope) => {
  return (tables: Tables, points: KernelArray, q: number, element: number): LocalGeometry => {
    const x = [0, 1, 2, 3, 4, 5].map(() => [0, 0, 0]);
    // The bound is `slots`, in a form that is not unrolled and so compiles quickly.
    for (let slot = 0; slot < tables.weights.length; slot++) {
      const point = scope.vectorAt(points, tables.controls[element * scope.slots + slot]);
      const jet = scope.jetAt(tables, q, element, slot);
      for (let at = 0; at < 6; at++) {
        for (let axis = 0; axis < 3; axis++) x[at][axis] += jet[at] * point[axis];
      }
    }
    return scope.localGeometry(x);
  };
});

/** What `sample` leaves at each quadrature point. */
export const sampleNames = ["area", "volume", "energy", "turn", "sine"] as const;

export type Samples = Readonly<Record<(typeof sampleNames)[number], KernelArray>>;

interface Sampling {
  readonly tables: Tables;
  readonly points: KernelArray;
  readonly spontaneousCurvature: number;
  readonly samples: Samples;
}

/**
 * The shares of A = ∫1, V = ⅓ ∫x·n and ½ ∫(H − C)²; the angle by which the normal turns across
 * an element; and the sine of the angle between the two coordinate lines.
 */
export const sample = portable({ slots, geometryAt, dot3 }, ({ slots, geometryAt, dot3 }) => {
  return (q: number, element: number, args: Sampling): void => {
    const { tables, points, spontaneousCurvature, samples } = args;
    const here = geometryAt(tables, points, q, element);
    const [at, area] = [element * slots + q, here.jacobian * tables.weights[q]];
    const [ss, tt] = here.tangents.map((tangent) => dot3(tangent, tangent));
    const [turnS, turnT] = here.turning.map((rate) => dot3(rate, rate));
    samples.area[at] = area;
    samples.volume[at] = (area * dot3(here.position, here.normal)) / 3;
    samples.energy[at] = (area * (here.curvature - spontaneousCurvature) ** 2) / 2;
    samples.turn[at] = Math.sqrt(Math.max(turnS, turnT));
    samples.sine[at] = here.jacobian / Math.sqrt(ss * tt);
  };
});

/** Where each control point starts a step, and the line along which it may move. */
type Lines = Readonly<Record<"origins" | "directions" | "leads", KernelArray>>;

interface Extrapolation {
  /** By control point and slot: the splines at its node, and their two first derivatives. */
  readonly nodes: Readonly<Record<"controls" | "slopes", KernelArray>>;
  readonly present: KernelArray;
  readonly past: KernelArray;
  /** This step's length over the last one's. Zero gives BDF1. */
  readonly ratio: number;
  readonly lines: Lines;
}

/**
 * BDF2 puts a control point at x_bdf + (Δt / α₀) v. Here v lies along the normal of the
 * extrapolated surface x* at the point's node. The origin is the place on that line nearest to x*,
 * and the lead is its distance from x_bdf.
 */
export const extrapolate = portable({ slots, vectorAt, setVector, dot3, cross }, (scope) => {
  return (i: number, { nodes, present, past, ratio, lines }: Extrapolation): void => {
    const { slots, vectorAt, setVector, dot3, cross } = scope;
    const ahead = (control: number, share: number): number[] => {
      const before = vectorAt(past, control);
      return vectorAt(present, control).map((now, axis) => now + share * (now - before[axis]));
    };
    const [xs, xt] = [0, 1].map(() => [0, 0, 0]);
    for (let at = i * slots; at < (i + 1) * slots; at++) {
      const point = ahead(nodes.controls[at], ratio);
      for (let axis = 0; axis < 3; axis++) {
        xs[axis] += nodes.slopes[2 * at] * point[axis];
        xt[axis] += nodes.slopes[2 * at + 1] * point[axis];
      }
    }
    const area = cross(xs, xt);
    const normal = area.map((each) => each / Math.sqrt(dot3(area, area)));
    const base = ahead(i, ratio ** 2 / (1 + 2 * ratio));
    const lead = dot3(ahead(i, ratio), normal) - dot3(base, normal);
    const origin = base.map((each, axis) => each + lead * normal[axis]);
    lines.leads[i] = lead;
    setVector(lines.directions, i, normal);
    setVector(lines.origins, i, origin);
  };
});

/** What `vary` leaves for each element, slot and quadrature point. */
export const variationNames = ["mass", "stiffness", "force", "area", "volume"] as const;

type Variations = Readonly<Record<(typeof variationNames)[number], KernelArray>>;

interface Variation {
  readonly tables: Tables;
  readonly lines: Lines;
  readonly spontaneousCurvature: number;
  /** α₀ / Δt */
  readonly rate: number;
  readonly variations: Variations;
}

/**
 * A control point that moves along d moves the surface by R d, where R is its spline. Then
 *
 *   ψ = R d·n,   δ(dA) = ∇R·d dA,   δH = −ΔR d·n − 2 ∇R·(∇n) d,
 *
 * and δH + |∇n|² ψ stands for −Δψ. Products of `mass` sum to ∫(α₀/Δt + 2 |∇n|⁴) ψψ, and of
 * `stiffness` to ∫Δψ Δψ. The rest sum to the exact derivatives of the discrete energy (with the
 * drag of the lead), area and volume.
 *
 * The term in |∇n|⁴ bounds the lower orders of the second variation, which long steps would
 * overshoot. It acts only on the distance from x*, so the scheme stays of second order.
 */
export const vary = portable({ slots, vectorAt, jetAt, geometryAt, laplacian, dot3 }, (scope) => {
  return (q: number, element: number, args: Variation): void => {
    const { slots, vectorAt, jetAt, geometryAt, laplacian, dot3 } = scope;
    const { tables, lines, spontaneousCurvature, rate, variations } = args;
    const here = geometryAt(tables, lines.origins, q, element);
    const { normal, duals, turning, inverseMetric: g } = here;
    const area = here.jacobian * tables.weights[q];
    const excess = here.curvature - spontaneousCurvature;
    const raised = [0, 1].map((a) =>
      normal.map((_, k) => g[a] * turning[0][k] + g[a + 1] * turning[1][k]),
    );
    const squares = dot3(raised[0], turning[0]) + dot3(raised[1], turning[1]);
    let lead = 0;
    for (let slot = 0; slot < tables.weights.length; slot++) {
      const control = tables.controls[element * slots + slot];
      const outwards = dot3(vectorAt(lines.directions, control), normal);
      lead += lines.leads[control] * jetAt(tables, q, element, slot)[0] * outwards;
    }
    for (let slot = 0; slot < tables.weights.length; slot++) {
      const d = vectorAt(lines.directions, tables.controls[element * slots + slot]);
      const jet = jetAt(tables, q, element, slot);
      const psi = jet[0] * dot3(d, normal);
      const stretch = jet[1] * dot3(duals[0], d) + jet[2] * dot3(duals[1], d);
      const bending =
        -laplacian(here, jet) * dot3(d, normal) -
        2 * (jet[1] * dot3(raised[0], d) + jet[2] * dot3(raised[1], d));
      const at = (element * slots + slot) * slots + q;
      variations.mass[at] = Math.sqrt((rate + 2 * squares ** 2) * area) * psi;
      variations.stiffness[at] = Math.sqrt(area) * (bending + squares * psi);
      variations.force[at] =
        area * (excess * (bending + (excess * stretch) / 2) + rate * lead * psi);
      variations.area[at] = area * stretch;
      variations.volume[at] = area * psi;
    }
  };
});

interface Gathering {
  /** For each target, its stretch of `sources`, which are element * slots + slot. */
  readonly offsets: KernelArray;
  readonly sources: KernelArray;
  readonly variations: Variations;
  readonly target: KernelArray;
}

/** One entry of the matrix. Its sources come in pairs: of the row, and of the column. */
export const gatherEntry = portable({ slots }, ({ slots }) => {
  return (entry: number, { offsets, sources, variations, target }: Gathering): void => {
    const { mass, stiffness } = variations;
    let sum = 0;
    for (let at = offsets[entry]; at < offsets[entry + 1]; at += 2) {
      const [i, j] = [sources[at] * slots, sources[at + 1] * slots];
      for (let q = 0; q < slots; q++) {
        sum += mass[i + q] * mass[j + q] + stiffness[i + q] * stiffness[j + q];
      }
    }
    target[entry] = sum;
  };
});

/** One row of the three right sides. */
export const gatherLoads = portable({ slots, setVector }, ({ slots, setVector }) => {
  return (row: number, { offsets, sources, variations, target }: Gathering): void => {
    const loads = [variations.force, variations.area, variations.volume];
    const sums = [0, 0, 0];
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      for (let q = 0; q < slots; q++) {
        for (let k = 0; k < 3; k++) sums[k] += loads[k][sources[at] * slots + q];
      }
    }
    setVector(target, row, sums);
  };
});

export interface Move {
  readonly lines: Lines;
  /** The solutions for the three right sides. */
  readonly responses: KernelArray;
  readonly tension: number;
  readonly pressure: number;
  readonly points: KernelArray;
}

/** Superposes the responses, moves a control point, and returns how far. */
export const move = portable({ vectorAt, setVector, dot3 }, ({ vectorAt, setVector, dot3 }) => {
  return (i: number, { lines, responses, tension, pressure, points }: Move): number => {
    const distance = -dot3(vectorAt(responses, i), [1, tension, pressure]);
    const direction = vectorAt(lines.directions, i);
    const point = vectorAt(lines.origins, i).map((x, axis) => x + distance * direction[axis]);
    setVector(points, i, point);
    return distance;
  };
});
