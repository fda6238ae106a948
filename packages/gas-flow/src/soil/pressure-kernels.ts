import { type KernelArray, portable } from "@tenel/device";
import type { GasArrays } from "../mixture/gas-fields.ts";
import { blend, type Properties } from "../mixture/gas-mixture.ts";
import type { Links } from "./soil-network.ts";
import { rimBlocks } from "./soil-rim.ts";

/** What every kernel of the soil is given. */
export interface Soil {
  readonly gas: GasArrays<KernelArray>;
  /** At the start of the step. */
  readonly before: { readonly pressure: KernelArray; readonly density: KernelArray };
  readonly links: Links<KernelArray>;
  /** Outward through each link, in kg/(m s). */
  readonly massFlux: KernelArray;
  /** What leaves a point to hold its pressure, in kg/(m s). */
  readonly outflow: KernelArray;
  readonly poreVolume: KernelArray;
  readonly heatCapacity: KernelArray;
  readonly rim: KernelArray;
  /** An ELLPACK matrix with the diagonal first. Unused slots name the row itself. */
  readonly matrix: {
    readonly values: KernelArray;
    readonly columns: KernelArray;
    readonly width: number;
    readonly stride: number;
  };
  readonly rightSide: KernelArray;
  /** The unknown of each system is the change over the step. */
  readonly change: KernelArray;
  readonly mixture: Properties;
  /** To the air, per length of surface: of heat in W/(m² K), and of vapour in kg/(m² s). */
  readonly transfer: readonly number[];
  readonly timeStep: number;
}

export const rimValue = (soil: Soil, block: number, point: number): number =>
  soil.rim[block * soil.poreVolume.length + point];

const scope = { blend, rimBlocks, rimValue };

export const beginStep = portable(scope, ({ rimBlocks, rimValue }) => (i: number, soil: Soil) => {
  const { gas, before } = soil;
  before.pressure[i] = gas.pressure[i];
  before.density[i] = gas.density[i];
  if (rimValue(soil, rimBlocks.pressure + rimBlocks.held, i) > 0) {
    gas.pressure[i] = rimValue(soil, rimBlocks.pressure, i);
  }
});

/**
 * φ ∂ρ/∂t + ∇·(ρ v) = 0 with v = -(k/μ)(∇p - ρ g), for the pressure alone: the new density is that
 * at the old T and X, and links have the old one. The matrix is symmetric.
 */
export const pressureRow = portable(scope, ({ blend, rimBlocks, rimValue }) => {
  return (i: number, soil: Soil): void => {
    const { gas, before, links, matrix } = soil;
    const isHeld = (point: number): boolean =>
      rimValue(soil, rimBlocks.pressure + rimBlocks.held, point) > 0;
    const perPressure =
      1 / (blend(soil.mixture.gasConstants, gas.vaporFraction[i]) * gas.temperature[i]);
    const volumeRate = soil.poreVolume[i] / soil.timeStep;
    let diagonal = volumeRate * perPressure;
    let loss = volumeRate * (gas.pressure[i] * perPressure - before.density[i]);
    for (const block of rimBlocks.massFlux) loss += rimValue(soil, block, i);
    for (let slot = 1; slot < matrix.width; slot++) {
      const at = slot * matrix.stride + i;
      const j = matrix.columns[at];
      const density = 0.5 * (before.density[i] + before.density[j]);
      const conductance = density * links.hydraulic[at];
      loss += conductance * (gas.pressure[i] - gas.pressure[j] + density * links.fall[at]);
      diagonal += conductance;
      matrix.values[at] = isHeld(i) || isHeld(j) ? 0 : -conductance;
    }
    matrix.values[i] = diagonal;
    // A held pressure that is not finite must still show.
    soil.rightSide[i] = isHeld(i) ? 0 * loss : -loss;
    soil.change[i] = 0;
  };
});

/** The fluxes of the new pressure. The density follows from them, so no mass is lost. */
export const flowRow = portable(scope, ({ blend, rimBlocks, rimValue }) => {
  return (i: number, soil: Soil): void => {
    const { gas, before, links, matrix, change } = soil;
    let [loss, x, y] = [0, 0, 0];
    for (const block of rimBlocks.massFlux) loss += rimValue(soil, block, i);
    for (let slot = 1; slot < matrix.width; slot++) {
      const at = slot * matrix.stride + i;
      const j = matrix.columns[at];
      const density = 0.5 * (before.density[i] + before.density[j]);
      const drop = gas.pressure[i] - gas.pressure[j] + (change[i] - change[j]);
      const volume = links.hydraulic[at] * (drop + density * links.fall[at]);
      soil.massFlux[at] = density * volume;
      loss += density * volume;
      x += links.alongX[at] * volume;
      y += links.alongY[at] * volume;
    }
    const volumeRate = soil.poreVolume[i] / soil.timeStep;
    const r = blend(soil.mixture.gasConstants, gas.vaporFraction[i]);
    const isHeld = rimValue(soil, rimBlocks.pressure + rimBlocks.held, i) > 0;
    const density = isHeld
      ? gas.pressure[i] / (r * gas.temperature[i])
      : before.density[i] - loss / volumeRate;
    soil.outflow[i] = isHeld ? volumeRate * (before.density[i] - density) - loss : 0;
    gas.density[i] = density;
    gas.velocity[0][i] = x;
    gas.velocity[1][i] = y;
  };
});
