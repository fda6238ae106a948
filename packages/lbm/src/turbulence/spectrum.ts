/** Isotropic fluctuations of an inflow. */
export interface TurbulenceOptions {
  /** Per unit mass, in m²/s². The grid resolves only part of it. */
  readonly kineticEnergy: number;
  /** The integral length scale, in m. */
  readonly lengthScale: number;
  /** The integral time scale, in s; by default the length scale over the reference speed. */
  readonly timeScale?: number;
  /** The number of Fourier modes; 3000 by default. */
  readonly modes?: number;
  /** The same seed gives the same fluctuations on every back end; 0 by default. */
  readonly seed?: number;
}

export interface Spectrum {
  /** In 1/m. */
  readonly waveNumbers: number[];
  /** Of each mode's cosine, in m/s. */
  readonly amplitudes: number[];
}

/** 4 Γ(17/6) / (√π Γ(1/3)), which makes the spectrum integrate to 3/2. */
const normalisation = 1.452762113;

/**
 * Equally spaced modes of the modified von Kármán spectrum (Klinkovský's dissertation, appendix G),
 *
 *   E(κ) = (c / κ_e) (κ/κ_e)⁴ / [1 + (κ/κ_e)²]^(17/6) · exp(-2 (κ/κ_η)²).
 *
 * Equation G.10b prints a square for the fourth power; the modes would then lose most of the energy.
 */
export function vonKarmanSpectrum(
  { kineticEnergy, lengthScale, modes = 3000 }: TurbulenceOptions,
  kinematicViscosity: number,
  spacing: number,
): Spectrum {
  const energetic = (9 * Math.PI * normalisation) / (55 * lengthScale);
  const dissipation = kineticEnergy ** 1.5 / lengthScale;
  const dissipative = (dissipation / kinematicViscosity ** 3) ** 0.25;
  const lowest = energetic / 5;
  const width = Math.max(0, (2 * Math.PI) / spacing - lowest) / modes;
  const waveNumbers = Array.from({ length: modes }, (_, n) => lowest + (n + 0.5) * width);
  const amplitudes = waveNumbers.map((waveNumber) => {
    const ratio = waveNumber / energetic;
    const shape = ratio ** 4 / (1 + ratio ** 2) ** (17 / 6);
    const energy =
      (normalisation / energetic) * shape * Math.exp(-2 * (waveNumber / dissipative) ** 2);
    return 2 * Math.sqrt((2 / 3) * kineticEnergy * energy * width);
  });
  return { waveNumbers, amplitudes };
}
