import { type KernelArray, portable } from "@tenel/device";
import { areaGradient, stiffnessOf } from "../ieq/bending-terms.ts";
import { along, type Box, laplacian, siteOf, valueAt } from "../stencil.ts";

// Lengths are in units of ε, and μ in those of λ / ε³, so that micrometres suit f32 too.
const material = { width: 1, spontaneous: 0 };

type Arrays<Name extends string> = Readonly<Record<Name, KernelArray>>;
type Faces = readonly KernelArray[];

/** φ* = φ + ω (φ − φ₋₁). It adds 1 − φ*² to `crowd`, which the first membrane starts. */
export const extrapolate = (
  i: number,
  args: Arrays<"phase" | "previous" | "guess" | "crowd"> & { ratio: number; place: number },
): void => {
  const { phase, previous, guess, crowd, ratio, place } = args;
  const value = phase[i] + ratio * (phase[i] - previous[i]);
  guess[i] = value;
  crowd[i] = (place > 0 ? crowd[i] : 0) + 1 - value * value;
};

/** Δφ − n·∇∇φ·n. That is H |∇φ| whatever the profile, with H the curvature of the level set. */
const tangentialLaplacian = portable(
  { valueAt, along, laplacian },
  ({ valueAt, along, laplacian }) =>
    (u: KernelArray, index: readonly number[], box: Box): number => {
      const at = (a: number, wayA: number, b = a, wayB = 0): number =>
        valueAt(
          u,
          index,
          along(a, wayA).map((step, axis) => step + along(b, wayB)[axis]),
          box,
        );
      const slopes = box.periodic.map((_, a) => at(a, 1) - at(a, -1));
      let [normal, squares] = [0, 1e-20];
      slopes.forEach((slope, a) => {
        squares += slope * slope;
        normal += slope * slope * (at(a, 1) - 2 * at(a, 0) + at(a, -1));
        for (let b = 0; b < a; b++) {
          const twist = at(a, 1, b, 1) - at(a, 1, b, -1) - at(a, -1, b, 1) + at(a, -1, b, -1);
          normal += (slope * slopes[b] * twist) / 2;
        }
      });
      return laplacian(u, index, box) - normal / (squares * box.spacing ** 2);
    },
);

/** U = Δφ − f, and H |∇φ| in `bend`. */
export const curvatures = portable(
  { areaGradient, laplacian, tangentialLaplacian, siteOf, material },
  ({ areaGradient, laplacian, tangentialLaplacian, siteOf, material }) =>
    (
      i: number,
      j: number,
      k: number,
      args: Arrays<"guess" | "curvature" | "bend"> & { box: Box },
    ): void => {
      const { guess, curvature, bend, box } = args;
      const site = siteOf([i, j, k], box);
      curvature[site] = -areaGradient(guess[site], laplacian(guess, [i, j, k], box), material);
      bend[site] = tangentialLaplacian(guess, [i, j, k], box);
    },
);

/** Of bending, area, contact and H². The area's gradient is summed by parts, to match Δ. */
export const densities = (
  i: number,
  { guess, curvature, bend, crowd }: Arrays<"guess" | "curvature" | "bend" | "crowd">,
): number[] => {
  const [phase, u] = [guess[i], curvature[i]];
  const own = 1 - phase * phase;
  const area = (own * own) / 4 - (phase * (u - phase * own)) / 2;
  return [(u * u) / 2, area, (own * (crowd[i] - own)) / 4, bend[i] * bend[i]];
};

interface Potential extends Arrays<"guess" | "curvature" | "crowd" | "potential"> {
  readonly tension: number;
  readonly adhesion: number;
  readonly box: Box;
}

/** μᵢ = (Δ − f′) U − σ U + C φᵢ Σⱼ (1 − φⱼ²), over j ≠ i (Yang and Kim 2023, equation 11). */
export const potentials = portable(
  { laplacian, stiffnessOf, siteOf, material },
  ({ laplacian, stiffnessOf, siteOf, material }) =>
    (i: number, j: number, k: number, args: Potential): void => {
      const { guess, curvature, crowd, potential, tension, adhesion, box } = args;
      const site = siteOf([i, j, k], box);
      const phase = guess[site];
      potential[site] =
        laplacian(curvature, [i, j, k], box) -
        (stiffnessOf(phase, material) + tension) * curvature[site] +
        adhesion * phase * (crowd[site] - 1 + phase * phase);
    },
);

export const moments = (i: number, { potential }: Arrays<"potential">): number[] => [
  potential[i],
  potential[i] * potential[i],
];

/** The low face of a site along an axis, among faces of which that axis has one more. */
export const faceOf = ([i, j, k]: readonly number[], axis: number, { shape }: Box): number =>
  i + (shape[0] + (axis === 0 ? 1 : 0)) * (j + (shape[1] + (axis === 1 ? 1 : 0)) * k);

interface Force extends Arrays<"guess" | "potential"> {
  readonly force: Faces;
  readonly scale: number;
  readonly place: number;
  readonly box: Box;
}

/** Adds μ ∇φ on the faces. Its work on a solenoidal flow is what that flow takes from E. */
export const addForce = portable(
  { valueAt, along, siteOf, faceOf },
  ({ valueAt, along, siteOf, faceOf }) =>
    (i: number, j: number, k: number, args: Force): void => {
      const { guess, potential, force, scale, place, box } = args;
      const index = [i, j, k];
      const site = siteOf(index, box);
      force.forEach((part, axis) => {
        const mean = (potential[site] + valueAt(potential, index, along(axis, -1), box)) / 2;
        const jump = guess[site] - valueAt(guess, index, along(axis, -1), box);
        const face = faceOf(index, axis, box);
        part[face] = (place > 0 ? part[face] : 0) + scale * mean * jump;
      });
    },
);

interface Residual extends Arrays<"phase" | "guess" | "potential" | "change"> {
  readonly velocity: Faces;
  /** Q Δt / h */
  readonly carry: number;
  /** Q Δt γ λ / ε³ */
  readonly relax: number;
  readonly box: Box;
}

/**
 * Δt times what φ* lacks of solving the step. The BDF2 derivative of φ* is (φ* − φ) / Δt. The flux
 * is of φ + 1, so that what a pressure solve leaves of ∇·u does not stir the outer fluid.
 */
export const residual = portable(
  { valueAt, along, siteOf, faceOf },
  ({ valueAt, along, siteOf, faceOf }) =>
    (i: number, j: number, k: number, args: Residual): void => {
      const { phase, guess, potential, change, velocity, carry, relax, box } = args;
      const index = [i, j, k];
      const site = siteOf(index, box);
      let outflow = 0;
      velocity.forEach((part, axis) => {
        for (const way of [-1, 1]) {
          const beyond = index.map((at, each) => (each === axis && way > 0 ? at + 1 : at));
          const carried = 1 + (guess[site] + valueAt(guess, index, along(axis, way), box)) / 2;
          outflow += way * part[faceOf(beyond, axis, box)] * carried;
        }
      });
      change[site] = phase[site] - guess[site] - carry * outflow - relax * potential[site];
    },
);

/**
 * The stabilisers S_a = S_b = 4 and S_c = 1 are (2 − Δ)². Leaving out the mean is the multiplier β,
 * which keeps ∫φ.
 */
export const stabilised = (
  eigenvalue: number,
  { weight, relax, squaredWidth }: Readonly<Record<"weight" | "relax" | "squaredWidth", number>>,
): number => (eigenvalue > 0 ? 1 / (weight + relax * (2 + squaredWidth * eigenvalue) ** 2) : 0);

export const accept = (
  i: number,
  { phase, previous, guess, change }: Arrays<"phase" | "previous" | "guess" | "change">,
): void => {
  previous[i] = phase[i];
  phase[i] = guess[i] + change[i];
};
