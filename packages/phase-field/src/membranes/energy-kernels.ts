import { type KernelArray, portable } from "@tenel/device";
import { areaGradient, stiffnessOf } from "../ieq/bending-terms.ts";
import { along, type Box, laplacian, siteOf, valueAt } from "../stencil.ts";

// Lengths are in units of ε, and μ in those of λ / ε³, so that micrometres suit f32 too.
const material = { width: 1, spontaneous: 0 };

export type Arrays<Name extends string> = Readonly<Record<Name, KernelArray>>;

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
