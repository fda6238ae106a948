import { type KernelArray, portable } from "@tenel/device";
import { type Box, laplacian, siteOf } from "../stencil.ts";
import { type Forces, force } from "./hybrid-equations.ts";

interface Fields {
  phase: KernelArray;
  mu: KernelArray;
}

interface Stencil extends Fields {
  box: Box;
  forces: Forces;
}

/** μ = φ³ − φ − ε² Δφ */
export const findMu = portable(
  { laplacian, siteOf },
  ({ laplacian, siteOf }) =>
    (i: number, j: number, k: number, args: Stencil): void => {
      const { phase, mu, box, forces } = args;
      const site = siteOf([i, j, k], box);
      const curvature = forces.widthSquared * laplacian(phase, [i, j, k], box);
      mu[site] = phase[site] ** 3 - phase[site] - curvature;
    },
);

export const findPotential = portable(
  { laplacian, siteOf, force },
  ({ laplacian, siteOf, force }) =>
    (i: number, j: number, k: number, args: Stencil & { target: KernelArray }): void => {
      const { target, phase, mu, box, forces } = args;
      const site = siteOf([i, j, k], box);
      target[site] = force(phase[site], mu[site], laplacian(mu, [i, j, k], box), forces);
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
