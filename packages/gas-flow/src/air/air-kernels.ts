import { type KernelArray, portable } from "@tenel/device";
import type { GasArrays } from "../mixture/gas-fields.ts";
import { blend, diffusion, type GasState, type Properties } from "../mixture/gas-mixture.ts";
import { element, type Shape, stateBlocks, workBlocks } from "./layout.ts";

export interface Air {
  readonly state: KernelArray;
  readonly work: KernelArray;
  readonly shape: Shape;
}

export interface Gas extends Air, Pick<Properties, "gasConstants" | "specificHeats"> {}

const scope = { blend, diffusion, element, stateBlocks, workBlocks };

/** p, T and X in a cell, and the flow through its lower faces. */
export const primitives = portable(scope, ({ blend, element, stateBlocks, workBlocks }) => {
  return (i: number, j: number, { state, work, shape, gasConstants, specificHeats }: Gas): void => {
    const [s, w, c] = [stateBlocks(shape), workBlocks(shape), element(shape, [i, j])];
    const density = state[s.density + c];
    const fraction = state[s.vapor + c] / density;
    const r = blend(gasConstants, fraction);
    const temperature = state[s.energy + c] / (density * (blend(specificHeats, fraction) - r));
    work[w.pressure + c] = density * r * temperature;
    work[w.temperature + c] = temperature;
    work[w.fraction + c] = fraction;
    for (let axis = 0; axis < 2; axis++) {
      const momentum = state[s.momentum[axis] + c];
      const before = state[s.density + element(shape, [i, j], axis, -1)];
      work[w.massFlux[axis] + c] = momentum;
      work[w.velocity[axis] + c] = (2 * momentum) / (density + before);
    }
  };
});

interface Fluxes extends Air {
  readonly mixture: Properties;
  readonly perSpacing: number;
}

/** Upwinded convection and diffusion of vapour and enthalpy, through the inner lower faces. */
const scalarFluxes = portable(scope, ({ blend, diffusion, element, stateBlocks, workBlocks }) => {
  return (index: number[], { state, work, shape, mixture, perSpacing }: Fluxes): void => {
    const [s, w, c] = [stateBlocks(shape), workBlocks(shape), element(shape, index)];
    const gasAt = (at: number): GasState => ({
      density: state[s.density + at],
      pressure: work[w.pressure + at],
      temperature: work[w.temperature + at],
      fraction: work[w.fraction + at],
    });
    const own = gasAt(c);
    for (let axis = 0; axis < 2; axis++) {
      if (shape.periodic[axis] || index[axis] > 0) {
        const before = gasAt(element(shape, index, axis, -1));
        const [vapor, energy] = diffusion(mixture, before, own);
        const mass = work[w.massFlux[axis] + c];
        const fraction = mass >= 0 ? before.fraction : own.fraction;
        const temperature = mass >= 0 ? before.temperature : own.temperature;
        const enthalpy = blend(mixture.specificHeats, fraction) * temperature;
        work[w.vaporFlux[axis] + c] = mass * fraction + vapor * perSpacing;
        work[w.energyFlux[axis] + c] = mass * enthalpy + energy * perSpacing;
      }
    }
  };
});

/** p - τ_aa + ρ v_a², with τ = 2 μ (sym ∇v - ∇·v / 3). */
const normalFluxes = portable(scope, ({ element, workBlocks }) => {
  return (index: number[], { work, shape, mixture, perSpacing }: Fluxes): void => {
    const [w, c] = [workBlocks(shape), element(shape, index)];
    const next = [0, 1].map((axis) => element(shape, index, axis, 1));
    const low = [0, 1].map((axis) => work[w.velocity[axis] + c]);
    const high = [0, 1].map((axis) => work[w.velocity[axis] + next[axis]]);
    const strain = [0, 1].map((axis) => (high[axis] - low[axis]) * perSpacing);
    const mean = (strain[0] + strain[1]) * (1 / 3);
    const stress = strain.map((rate) => 2 * mixture.viscosity * (rate - mean));
    for (let axis = 0; axis < 2; axis++) {
      const mass = 0.5 * (work[w.massFlux[axis] + c] + work[w.massFlux[axis] + next[axis]]);
      const carried = mass * (mass >= 0 ? low[axis] : high[axis]);
      work[w.normalFlux[axis] + c] = work[w.pressure + c] - stress[axis] + carried;
    }
    work[w.heating + c] = stress[0] * strain[0] + stress[1] * strain[1];
  };
});

/** ρ v_b v_a - τ_ab at a corner. */
const crossFluxes = portable(scope, ({ element, workBlocks }) => {
  return (index: number[], { work, shape, mixture, perSpacing }: Fluxes): void => {
    const [w, c] = [workBlocks(shape), element(shape, index)];
    const before = [0, 1].map((axis) => element(shape, index, axis, -1));
    const isOnSide = [0, 1].map(
      (axis) => !shape.periodic[axis] && (index[axis] === 0 || index[axis] === shape.cells[axis]),
    );
    const pairs = [0, 1].map((axis) => {
      const [low, high] = [before[1 - axis], c].map((at) => work[w.velocity[axis] + at]);
      const [lowSlip, highSlip] = [before[1 - axis], c].map((at) => work[w.slip[axis] + at]);
      return [low + lowSlip * high, high + highSlip * low];
    });
    const steps = pairs.map(([low, high], axis) => (isOnSide[1 - axis] ? 2 : 1) * (high - low));
    const shear = (steps[0] + steps[1]) * perSpacing;
    const stress = mixture.viscosity * shear;
    for (let axis = 0; axis < 2; axis++) {
      // The volume of an outflow's face is half as long, and the ring adds no mass flux.
      const across = w.massFlux[1 - axis];
      const mass = 0.5 * (work[across + c] + work[across + before[axis]]);
      const carried = mass * (mass >= 0 ? pairs[axis][0] : pairs[axis][1]);
      work[w.crossFlux[axis] + c] = carried - (isOnSide[axis] ? 0.5 : 1) * stress;
    }
    work[w.shearHeating + c] = stress * shear;
  };
});

/** Over the corners. */
export const fluxes = portable({ scalarFluxes, normalFluxes, crossFluxes }, (parts) => {
  return (i: number, j: number, args: Fluxes): void => {
    if (i < args.shape.cells[0] && j < args.shape.cells[1]) {
      parts.scalarFluxes([i, j], args);
      parts.normalFluxes([i, j], args);
    }
    parts.crossFluxes([i, j], args);
  };
});

interface Changes extends Air {
  readonly slope: KernelArray;
  readonly gravity: readonly number[];
  readonly perSpacing: number;
  readonly hasSoil: boolean;
}

/** ∂(ρ c_V T)/∂t + ∇·(ρ c_p T v + Q) = v·∇p + τ:∇v, and the two masses. */
const cellChanges = portable(scope, ({ element, stateBlocks, workBlocks }) => {
  return (index: number[], { work, shape, slope, perSpacing }: Changes): void => {
    const [s, w, c] = [stateBlocks(shape), workBlocks(shape), element(shape, index)];
    const next = [0, 1].map((axis) => element(shape, index, axis, 1));
    const gain = ([x, y]: readonly number[]): number =>
      (work[x + c] - work[x + next[0]] + (work[y + c] - work[y + next[1]])) * perSpacing;
    let pushing = 0;
    for (let axis = 0; axis < 2; axis++) {
      const [pressure, velocity] = [work[w.pressure + c], w.velocity[axis]];
      const fall = pressure - work[w.pressure + element(shape, index, axis, -1)];
      const rise = work[w.pressure + next[axis]] - pressure;
      const [hasLow, hasHigh] = [c, next[axis]].map((at) => work[w.freedom[axis] + at] === 1);
      pushing += hasLow ? work[velocity + c] * fall : 0;
      pushing += hasHigh ? work[velocity + next[axis]] * rise : 0;
    }
    const corners = [c, next[0], next[1], next[0] + (next[1] - c)];
    const shearing = corners.reduce((sum, at) => sum + work[w.shearHeating + at], 0);
    slope[s.density + c] = gain(w.massFlux);
    slope[s.vapor + c] = gain(w.vaporFlux);
    slope[s.energy + c] =
      gain(w.energyFlux) + 0.5 * pushing * perSpacing + work[w.heating + c] + 0.25 * shearing;
  };
});

/** Over the corners. The pressure gradient and the weight meet on the same face. */
export const changes = portable({ ...scope, cellChanges }, (parts) => {
  return (i: number, j: number, args: Changes): void => {
    const { element, stateBlocks, workBlocks } = parts;
    const { state, work, shape, slope, gravity, perSpacing } = args;
    const [s, w, c] = [stateBlocks(shape), workBlocks(shape), element(shape, [i, j])];
    const isCell = i < shape.cells[0] && j < shape.cells[1];
    if (isCell) parts.cellChanges([i, j], args);
    for (let axis = 0; axis < 2; axis++) {
      const freedom = work[w.freedom[axis] + c];
      if (freedom > 0) {
        const before = element(shape, [i, j], axis, -1);
        const beside = element(shape, [i, j], 1 - axis, 1);
        const [normal, cross] = [w.normalFlux[axis], w.crossFlux[axis]];
        const push =
          work[normal + before] - work[normal + c] + (work[cross + c] - work[cross + beside]);
        const weight = 0.5 * (state[s.density + before] + state[s.density + c]) * gravity[axis];
        slope[s.momentum[axis] + c] = freedom * (push * perSpacing + weight);
      }
    }
    if (args.hasSoil && j === 0 && isCell) {
      const weight = (0.5 * state[s.density + c] * gravity[1]) / perSpacing;
      slope[s.integrals[0] + i] = work[w.normalFlux[1] + c] - weight;
      slope[s.integrals[1] + i] = work[w.pressure + c];
      slope[s.integrals[2] + i] = work[w.temperature + c];
      slope[s.integrals[3] + i] = work[w.fraction + c];
    }
  };
});

/** The fields, without the ring and with velocities at the centres. */
export const gatherFields = portable(scope, ({ element, stateBlocks, workBlocks }) => {
  return (i: number, j: number, args: Air & { fields: GasArrays<KernelArray> }): void => {
    const { state, work, shape, fields } = args;
    const [w, c, site] = [workBlocks(shape), element(shape, [i, j]), i + j * shape.cells[0]];
    fields.pressure[site] = work[w.pressure + c];
    fields.temperature[site] = work[w.temperature + c];
    fields.vaporFraction[site] = work[w.fraction + c];
    fields.density[site] = state[stateBlocks(shape).density + c];
    for (let axis = 0; axis < 2; axis++) {
      const next = element(shape, [i, j], axis, 1);
      const sum = work[w.velocity[axis] + c] + work[w.velocity[axis] + next];
      fields.velocity[axis][site] = 0.5 * sum;
    }
  };
});
