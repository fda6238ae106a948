import { type KernelArray, portable } from "@tenel/device";
import { blend } from "../mixture/gas-mixture.ts";
import type { Gas } from "./air-kernels.ts";
import { stateBlocks, workBlocks } from "./layout.ts";

interface Sides extends Gas {
  /** Of each side face: the element of its cell, that of the ring beyond it, and its axis. */
  readonly faces: KernelArray;
  readonly slope: KernelArray | undefined;
}

/** The velocity of a side face and all that crosses it, for every type of side and for a soil. */
export const sideFluxes = portable({ blend, stateBlocks, workBlocks }, (scope) => {
  return (b: number, args: Sides): void => {
    const { blend, stateBlocks, workBlocks } = scope;
    const { state, work, shape, faces, slope, gasConstants, specificHeats } = args;
    const [s, w] = [stateBlocks(shape), workBlocks(shape)];
    const [cell, beyond, axis] = [faces[3 * b], faces[3 * b + 1], faces[3 * b + 2]];
    const [face, outward] = [Math.max(cell, beyond), beyond > cell ? 1 : -1];
    const at = (pair: readonly number[]): number => pair[0] + axis * (pair[1] - pair[0]);
    const given = (block: number): number => work[block + b];
    const [pressure, temperature] = [work[w.pressure + cell], work[w.temperature + cell]];
    const [fraction, drive] = [work[w.fraction + cell], given(w.side.drive)];
    const [outerTemperature, outerFraction] = [given(w.side.temperature), given(w.side.fraction)];
    const isOutflow = work[at(w.freedom) + face] > 0;

    let density = state[s.density + cell];
    if (!isOutflow && drive < 0) {
      density = pressure / (blend(gasConstants, outerFraction) * outerTemperature);
    }
    const driven = isOutflow ? outward * state[at(s.momentum) + face] : density * drive;
    const entering = Math.max(-driven, 0);
    const yielding = given(w.side.admittance) * (pressure - given(w.side.restingPressure));
    const leaving = Math.max(driven, 0) + given(w.side.sinking) + yielding;
    const mass = leaving - entering - given(w.side.rising);
    const diffused = given(w.side.vaporConductance) * (fraction - outerFraction);
    const conducted = given(w.side.heatConductance) * (temperature - outerTemperature);
    const vapor =
      leaving * fraction - entering * outerFraction - given(w.side.risingVapor) + diffused;
    const carried =
      leaving * blend(specificHeats, fraction) * temperature -
      entering * blend(specificHeats, outerFraction) * outerTemperature -
      given(w.side.risingEnthalpy);
    const mixing = diffused * (specificHeats[1] - specificHeats[0]) * temperature;

    work[at(w.velocity) + face] = (outward * mass) / density;
    work[at(w.massFlux) + face] = outward * mass;
    work[at(w.vaporFlux) + face] = outward * vapor;
    work[at(w.energyFlux) + face] = outward * (carried + mixing + conducted);
    // Gas that flows back pays for its kinetic energy, or it would feed itself.
    work[at(w.normalFlux) + beyond] = drive + ((mass > 0 ? 1 : 0.5) * mass * mass) / density;
    if (slope) {
      slope[s.outflows[0] + b] = mass;
      slope[s.outflows[1] + b] = vapor;
      slope[s.outflows[2] + b] = conducted;
    }
  };
});
