import { portable, requirePositive } from "@tenel/device";

export interface SharpeningOptions {
  /** ε of the profile tanh(d / √2ε), in m. */
  readonly interfaceWidth: number;
  /** M, in m²/s: how fast the profile is restored. */
  readonly mobility: number;
}

/** M n (1 − φ²) / √2ε. The floor under ‖∇φ‖ fades it out where φ has no normal. */
export const sharpening = (phase: number, gradient: number[], of: SharpeningOptions): number[] => {
  const floor = 1e-10 / of.interfaceWidth;
  const norm = Math.sqrt(gradient.reduce((sum, part) => sum + part * part, floor * floor));
  const scale = ((of.mobility / (Math.SQRT2 * of.interfaceWidth)) * (1 - phase * phase)) / norm;
  return gradient.map((part) => scale * part);
};

/**
 * The flux M n (1 − φ²) / √2ε, with n = ∇φ / ‖∇φ‖, as a portable function of φ and ∇φ. A solver
 * of advection and diffusion that is given it, and the diffusivity M, solves the conservative
 * Allen-Cahn equation.
 */
export function sharpeningFlux({
  interfaceWidth,
  mobility,
}: SharpeningOptions): (phase: number, gradient: number[]) => number[] {
  requirePositive({ interfaceWidth, mobility });
  return portable(
    { sharpening, options: { interfaceWidth, mobility } },
    ({ sharpening, options }) =>
      (phase: number, gradient: number[]) =>
        sharpening(phase, gradient, options),
  );
}
