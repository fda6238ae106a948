import type { Device } from "@tenel/device";
import type { Field, Model, ModelState } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import { VesicleError } from "../error.ts";
import type { RelaxationMethodName } from "../methods.ts";
import { faultOf } from "./inspection.ts";
import type { Membrane, MethodPlan } from "./method.ts";

export interface Goal {
  readonly method: RelaxationMethodName;
  readonly reducedVolume: number;
  readonly spontaneousCurvature: number;
  readonly radius: number;
  readonly genus: number;
  readonly tolerance?: number;
}

/** The sharp surface's measures at one time. */
export type Reading = {
  readonly time: number;
  /** E / 8πκ. */
  readonly energy: number;
  /** Relative to the start's. */
  readonly areaError: number;
  readonly volumeError: number;
};

/** The time by which every shape that we know of has settled. */
export const defaultEnd = 5;
const defaultTolerance = 2e-3;
/** In units of time. A bump on a sphere decays within 1/24. */
const intervals = { reading: 0.005, inspection: 0.04, settling: 0.1 };

/** A gradient flow never gains energy; its measure may, by this share. */
const mostRise = 0.01;

/** The first readings do not count, as a grid cannot measure the energy of a start's edges. */
export function hasEnergyRisen(history: readonly Reading[]): boolean {
  const energies = history.filter((at) => at.time >= intervals.reading).map((at) => at.energy);
  const least = energies.reduce((a, b) => Math.min(a, b), Infinity);
  return energies[energies.length - 1] > least + mostRise * Math.max(1, least);
}

/**
 * A membrane on its way to an equilibrium, at area 4π. A step throws a `VesicleError` once the
 * membrane touches itself, outgrows its grid or gains energy.
 */
export class Relaxation implements Model {
  readonly goal: Goal;
  readonly #membrane: Membrane;
  readonly #plan: MethodPlan;
  #history: Reading[] = [];
  /** The present surface, once it has passed its inspection. */
  #inspected: Mesh | undefined;

  private constructor(membrane: Membrane, plan: MethodPlan, goal: Goal) {
    this.#membrane = membrane;
    this.#plan = plan;
    this.goal = goal;
  }

  static async start(device: Device, plan: MethodPlan, goal: Goal): Promise<Relaxation> {
    const relaxation = new Relaxation(await plan.start(device), plan, goal);
    try {
      await relaxation.surface();
      relaxation.#history.push(await relaxation.read());
      return relaxation;
    } catch (error) {
      relaxation.dispose();
      throw error;
    }
  }

  get time(): number {
    return this.#membrane.model.time;
  }

  get steps(): number {
    return this.#membrane.model.steps;
  }

  get timeStep(): number {
    return this.#membrane.model.timeStep;
  }

  get fieldNames(): readonly string[] {
    return this.#membrane.model.fieldNames;
  }

  get history(): readonly Reading[] {
    return this.#history;
  }

  /** Whether the energy has stopped changing. */
  get isSettled(): boolean {
    const last = this.#history[this.#history.length - 1];
    const from = this.#history.findLastIndex(({ time }) => time <= last.time - intervals.settling);
    if (from < 0) return false;
    const { time, energy } = this.#history[from];
    const { tolerance = defaultTolerance } = this.goal;
    return Math.abs(energy - last.energy) <= tolerance * (last.time - time) * Math.max(1, energy);
  }

  async step(): Promise<void> {
    const before = this.time;
    this.#inspected = undefined;
    try {
      await this.#membrane.model.step();
    } catch (error) {
      // That is how a model says that it cannot go on, with the remedy.
      throw error instanceof RangeError ? new VesicleError(error.message) : error;
    }
    const hasPassed = (interval: number): boolean =>
      Math.floor(this.time / interval) > Math.floor(before / interval);
    // Most of the energy is lost before the first interval is over.
    const hasDoubled = this.time >= 2 * this.#history[this.#history.length - 1].time;
    if (hasDoubled || hasPassed(intervals.reading)) this.#history.push(await this.read());
    if (hasPassed(intervals.inspection)) await this.surface();
    if (hasEnergyRisen(this.#history)) {
      throw this.#refusal(
        "the energy has risen, so the method no longer follows the flow; use a smaller spacing " +
          "or another method",
      );
    }
  }

  async read(): Promise<Reading> {
    const { area, volume, energy } = await this.#membrane.measure();
    const sphere = 4 * Math.PI;
    const reading = {
      time: this.time,
      energy: energy / (2 * sphere),
      areaError: area / sphere - 1,
      volumeError: (3 * volume) / (sphere * this.goal.reducedVolume) - 1,
    };
    if (Number.isFinite(area + volume + energy)) return reading;
    throw this.#refusal(
      "the membrane is lost, as it is too thin for its grid; use a smaller spacing",
    );
  }

  /** Closed triangles that face outwards. It throws in place of giving a wrong shape. */
  async surface(): Promise<Mesh> {
    if (this.#inspected) return this.#inspected;
    const surface = await this.#membrane.surface();
    const fault = faultOf(surface, this.goal.genus, this.#plan);
    if (fault) throw this.#refusal(fault);
    this.#inspected = surface;
    return surface;
  }

  field(name: string): Field {
    return this.#membrane.model.field(name);
  }

  async saveState(): Promise<ModelState> {
    const history = this.#history.flatMap((at) => [
      at.time,
      at.energy,
      at.areaError,
      at.volumeError,
    ]);
    return {
      membrane: await this.#membrane.model.saveState(),
      history: Float64Array.from(history),
    };
  }

  restoreState(state: ModelState): void {
    this.#membrane.model.restoreState(state.membrane as ModelState);
    this.#inspected = undefined;
    const history = state.history as Float64Array;
    this.#history = Array.from({ length: history.length / 4 }, (_, row) => {
      const [time, energy, areaError, volumeError] = history.subarray(4 * row);
      return { time, energy, areaError, volumeError };
    });
  }

  dispose(): void {
    this.#membrane.model.dispose();
  }

  #refusal(fault: string): VesicleError {
    const when = this.steps === 0 ? "at the start" : `by t = ${Number(this.time.toPrecision(3))}`;
    return new VesicleError(`${when} ${fault}`);
  }
}
