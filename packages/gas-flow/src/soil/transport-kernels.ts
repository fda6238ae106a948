import { type KernelArray, portable } from "@tenel/device";
import { blend } from "../mixture/gas-mixture.ts";
import { rimValue, type Soil } from "./pressure-kernels.ts";
import { rimBlocks } from "./soil-rim.ts";

/**
 * The row of a point in  capacity · δu/Δt + Σ link · (u - u_j) + air · (u - u_air) = source.
 * Convection is upwinded, and the balance of mass is taken out, so u stays within its bounds.
 */
interface Terms {
  readonly values: KernelArray;
  /** Where the boundary values have u, and u_air. */
  readonly block: number;
  readonly airBlock: number;
  readonly capacity: number;
  readonly source: number;
  readonly air: number;
  link(at: number, neighbor: number): number;
}

const sinking = portable({ rimBlocks, rimValue }, ({ rimBlocks, rimValue }) => {
  return (i: number, soil: Soil): number =>
    rimValue(soil, rimBlocks.surface, i) > 0 ? Math.max(-soil.outflow[i], 0) : 0;
});

const scope = { blend, rimBlocks, rimValue, sinking };

/** φ ∂(ρ X)/∂t + ∇·(ρ X v - ρ (φ D + a |v|) ∇X) = 0. */
export const vaporTerms = portable(scope, ({ rimBlocks, rimValue, sinking }) => {
  return (i: number, soil: Soil): Terms => {
    const { gas, before, links } = soil;
    const speed = (at: number): number => Math.hypot(gas.velocity[0][at], gas.velocity[1][at]);
    return {
      values: gas.vaporFraction,
      block: rimBlocks.vaporFraction,
      airBlock: rimBlocks.airFraction,
      capacity: soil.poreVolume[i] * before.density[i],
      source: 0,
      air: sinking(i, soil) + soil.transfer[1] * rimValue(soil, rimBlocks.surface, i),
      link: (at, j) => {
        const spreading = links.diffusive[at] + 0.5 * (speed(i) + speed(j)) * links.dispersive[at];
        const density = 0.5 * (before.density[i] + before.density[j]);
        return Math.max(-soil.massFlux[at], 0) + density * spreading;
      },
    };
  };
});

/**
 * (ρ c)_bulk ∂T/∂t + ρ c_p v·∇T - ∇·(λ_bulk ∇T) = φ ∂p/∂t. Pártl et al. (2019) add φ v·∇p, but
 * friction in the pores returns that work: an ideal gas keeps its temperature in a throttle.
 */
export const heatTerms = portable(scope, ({ blend, rimBlocks, rimValue, sinking }) => {
  return (i: number, soil: Soil): Terms => {
    const { gas, before, links, poreVolume } = soil;
    const heatAt = (fraction: number): number => blend(soil.mixture.specificHeats, fraction);
    const carried = sinking(i, soil) * heatAt(rimValue(soil, rimBlocks.airFraction, i));
    return {
      values: gas.temperature,
      block: rimBlocks.temperature,
      airBlock: rimBlocks.airTemperature,
      capacity:
        soil.heatCapacity[i] + poreVolume[i] * before.density[i] * heatAt(gas.vaporFraction[i]),
      source: (poreVolume[i] * (gas.pressure[i] - before.pressure[i])) / soil.timeStep,
      air: carried + soil.transfer[0] * rimValue(soil, rimBlocks.surface, i),
      link: (at, j) =>
        Math.max(-soil.massFlux[at], 0) * heatAt(gas.vaporFraction[j]) + links.thermal[at],
    };
  };
});

export const transportRow = portable(scope, ({ rimBlocks, rimValue }) => {
  return (i: number, args: { soil: Soil; termsOf: typeof heatTerms }): void => {
    const { soil } = args;
    const { matrix } = soil;
    const { values, block, airBlock, capacity, source, air, link } = args.termsOf(i, soil);
    const isHeld = rimValue(soil, block + rimBlocks.held, i) > 0;
    let diagonal = capacity / soil.timeStep + air;
    let gain = source + air * (rimValue(soil, airBlock, i) - values[i]);
    for (let slot = 1; slot < matrix.width; slot++) {
      const at = slot * matrix.stride + i;
      const j = matrix.columns[at];
      const weight = link(at, j);
      diagonal += weight;
      gain += weight * (values[j] - values[i]);
      matrix.values[at] = isHeld ? 0 : -weight;
    }
    const jump = isHeld ? rimValue(soil, block, i) - values[i] : 0;
    matrix.values[i] = diagonal;
    soil.rightSide[i] = isHeld ? diagonal * jump : gain;
    soil.change[i] = jump;
  };
});

interface Tally {
  readonly soil: Soil;
  /** Of each half face: its point and entry, its three shares, and its three sums. */
  readonly halves: KernelArray;
  readonly shares: KernelArray;
  readonly sums: KernelArray;
}

/** Adds the step's mixture, vapour and conducted heat to what has left through a half face. */
export const tally = portable({ ...scope, vaporTerms }, ({ rimBlocks, rimValue, vaporTerms }) => {
  return (k: number, { soil, halves, shares, sums }: Tally): void => {
    const { matrix, timeStep } = soil;
    const i = halves[2 * k];
    const { values, airBlock, capacity, air, link } = vaporTerms(i, soil);
    const toAir = air * (values[i] - rimValue(soil, airBlock, i));
    let held = (-capacity * soil.change[i]) / timeStep - toAir;
    for (let slot = 1; slot < matrix.width; slot++) {
      const at = slot * matrix.stride + i;
      held += link(at, matrix.columns[at]) * (values[matrix.columns[at]] - values[i]);
    }
    const mass = soil.rim[halves[2 * k + 1]] + shares[3 * k] * soil.outflow[i];
    const warmer = soil.gas.temperature[i] - rimValue(soil, rimBlocks.airTemperature, i);
    const heat = soil.transfer[0] * rimValue(soil, rimBlocks.surface, i) * warmer;
    sums[3 * k] += timeStep * mass;
    sums[3 * k + 1] +=
      timeStep * (mass * values[i] + shares[3 * k + 1] * held + shares[3 * k + 2] * toAir);
    sums[3 * k + 2] += timeStep * shares[3 * k + 2] * heat;
  };
});
