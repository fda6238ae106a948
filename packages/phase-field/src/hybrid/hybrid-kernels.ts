import { type KernelArray, portable } from "@tenel/device";
import { type Forces, force } from "./hybrid-equations.ts";

interface Fields {
  phase: KernelArray;
  mu: KernelArray;
}

interface Stencil extends Fields {
  /** Always three extents. */
  shape: number[];
  spacing: number;
  forces: Forces;
}

/** The 7-point Laplacian between mirrors. */
const laplacian = (u: KernelArray, index: number[], site: number, of: Stencil): number => {
  const strides = [1, of.shape[0], of.shape[0] * of.shape[1]];
  let sum = 0;
  strides.forEach((stride, axis) => {
    if (index[axis] > 0) sum += u[site - stride] - u[site];
    if (index[axis] < of.shape[axis] - 1) sum += u[site + stride] - u[site];
  });
  return sum / of.spacing ** 2;
};

/** μ = φ³ − φ − ε² Δφ */
export const findMu = portable(
  { laplacian },
  ({ laplacian }) =>
    (i: number, j: number, k: number, args: Stencil): void => {
      const { phase, mu, shape, forces } = args;
      const site = i + shape[0] * (j + shape[1] * k);
      const curvature = forces.widthSquared * laplacian(phase, [i, j, k], site, args);
      mu[site] = phase[site] ** 3 - phase[site] - curvature;
    },
);

export const findPotential = portable(
  { laplacian, force },
  ({ laplacian, force }) =>
    (i: number, j: number, k: number, args: Stencil & { target: KernelArray }): void => {
      const { target, phase, mu, shape, forces } = args;
      const site = i + shape[0] * (j + shape[1] * k);
      target[site] = force(phase[site], mu[site], laplacian(mu, [i, j, k], site, args), forces);
    },
);

/** F(φ) */
const well = (phase: number): number => (phase * phase - 1) ** 2 / 4;

/** The integrands of W, B and the volume. Summed by parts, ε² |∇φ|² is φ (μ − φ³ + φ). */
export const densities = portable({ well }, ({ well }) => (i: number, { phase, mu }: Fields) => [
  mu[i] ** 2,
  well(phase[i]) + (phase[i] * (mu[i] - phase[i] ** 3 + phase[i])) / 2,
  (phase[i] + 1) / 2,
]);

interface Correction {
  phase: KernelArray;
  /** φ* */
  trial: KernelArray;
  /** Of `lossAndWell`. */
  sums: KernelArray;
}

export const lossAndWell = portable({ well }, ({ well }) => (i: number, args: Correction) => [
  args.phase[i] - args.trial[i],
  well(args.trial[i]),
]);

/** φⁿ⁺¹ = φ* + Δt γ F(φ*), which restores Σφ. The next φ* is guessed to lie as far ahead again. */
export const restoreVolume = portable(
  { well },
  ({ well }) =>
    (i: number, { phase, trial, sums }: Correction): void => {
      const corrected = trial[i] + (sums[1] > 0 ? sums[0] / sums[1] : 0) * well(trial[i]);
      trial[i] += corrected - phase[i];
      phase[i] = corrected;
    },
);
