import { brooksCorey } from "@tenel/mhfem";

/** Tables A.1 and A.2 of Klinkovský (2016). No sand holds back the non-wetting phase. */
const rows = {
  A: [0.448, 1.631e-11, 0.265, 4.66, 3450.18],
  B: [0.418, 1.437e-11, 0.037, 5.323, 4041.72],
  C: [0.343, 5.168e-12, 0.04, 2.857, 4605.8],
  D: [0.4, 5.04e-10, 0.08, 3.86, 370],
  E: [0.39, 5.26e-11, 0.1, 2.49, 1324],
};

export function sand(name) {
  const [porosity, permeability, residual, lambda, entryPressure] = rows[name];
  return { porosity, permeability, residual, lambda, entryPressure };
}

/** A sand as `TwoPhaseFlow` takes it. */
export function materialOf({ porosity, permeability, residual, lambda, entryPressure }) {
  const law = brooksCorey({ entryPressure, lambda });
  return { porosity, permeability, residualWettingSaturation: residual, law };
}

/**
 * The non-wetting phase's share of the mobility, and the capillary diffusivity
 * D = K λ_w λ_n / λ_t |dp_c/dS_w|, by Brooks, Corey and Burdine. The reference solutions use
 * these formulas, and none of the package's.
 */
export function transportAt(wettingSaturation, sand, { wetting, nonWetting }) {
  const { permeability, residual, lambda, entryPressure } = sand;
  const s = (wettingSaturation - residual) / (1 - residual);
  const w = s ** (3 + 2 / lambda) / wetting.dynamicViscosity;
  const n = ((1 - s) ** 2 * (1 - s ** (1 + 2 / lambda))) / nonWetting.dynamicViscosity;
  const slope = (entryPressure / lambda / (1 - residual)) * s ** (-1 - 1 / lambda);
  return { share: n / (w + n), diffusivity: (permeability * slope * w * n) / (w + n) };
}

export function saturationAt(capillaryPressure, { residual, lambda, entryPressure }) {
  return residual + (1 - residual) * Math.min(1, (capillaryPressure / entryPressure) ** -lambda);
}
