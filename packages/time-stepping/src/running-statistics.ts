import { type DeviceArray, type KernelArray, Owner } from "@tenel/device";
import { copyState } from "./copy-state.ts";
import type { BorrowedState, Field, Model, ModelState, SharedArray, Stateful } from "./model.ts";
import { requireSchedule, type Schedule } from "./schedule.ts";
import { fitsArray, restoreArray, wholeLengthOf, withShare } from "./shared-array.ts";

export interface StatisticsOptions extends Schedule {
  /** The names of the fields to follow. */
  readonly fields: readonly string[];
}

interface Moments {
  readonly mean: Field;
  readonly rms: Field;
}

interface Sample {
  readonly values: KernelArray;
  readonly mean: KernelArray;
  readonly rms: KernelArray;
  /** This sample's part of the weight so far. */
  readonly share: number;
}

/** Welford's update with weights (West 1979): σ² ← (1 - r)(σ² + r δ²). Five accesses a value. */
const addSample = (i: number, { values, mean, rms, share }: Sample): void => {
  const deviation = values[i] - mean[i];
  const spread = rms[i];
  mean[i] += share * deviation;
  rms[i] = Math.sqrt((1 - share) * (spread * spread + share * deviation * deviation));
};

/** The mean over time of a model's fields, and the RMS of their fluctuations, on the device. */
export class RunningStatistics implements Schedule, Stateful {
  readonly fieldNames: readonly string[];
  readonly every: number | undefined;
  readonly from: number | undefined;
  readonly #model: Model;
  readonly #owner = new Owner();
  readonly #moments = new Map<string, Moments>();
  #samples = 0;
  #weight = 0;

  constructor(model: Model, options: StatisticsOptions) {
    requireSchedule(options, "statistics");
    for (const name of options.fields) requireName(name, model.fieldNames, "the model has");
    this.#model = model;
    this.fieldNames = [...new Set(options.fields)];
    this.every = options.every;
    this.from = options.from;
    try {
      for (const name of this.fieldNames) {
        const field = model.field(name);
        this.#moments.set(name, { mean: this.#zerosLike(field), rms: this.#zerosLike(field) });
      }
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** The number of samples taken. While there are none, means and RMS are zero. */
  get samples(): number {
    return this.#samples;
  }

  /** Adds the model's present fields. `simulate` calls this, weighting by the time stood for. */
  sample(weight = 1): void {
    if (!(weight > 0 && Number.isFinite(weight))) {
      throw new RangeError(`a sample's weight must be positive, not ${weight}`);
    }
    this.#samples += 1;
    this.#weight += weight;
    const share = weight / this.#weight;
    for (const [name, { mean, rms }] of this.#moments) {
      for (const [axis, values] of this.#model.field(name).components.entries()) {
        const args = { values, mean: mean.components[axis], rms: rms.components[axis], share };
        values.device.parallelFor(values.length, addSample, args);
      }
    }
  }

  mean(name: string): Field {
    return this.#momentsOf(name).mean;
  }

  /** Of each component's deviation from its mean. */
  rms(name: string): Field {
    return this.#momentsOf(name).rms;
  }

  async saveState(): Promise<ModelState> {
    return copyState(await this.borrowState());
  }

  async borrowState(): Promise<BorrowedState> {
    return { samples: this.#samples, weight: this.#weight, ...Object.fromEntries(this.#arrays()) };
  }

  /** Takes back a state that statistics of the same fields saved. */
  restoreState(state: ModelState): void {
    const { samples, weight } = state;
    const arrays = this.#arrays();
    const misfit = arrays.find(([key, array]) => !fitsArray(array, state[key]));
    if (misfit || typeof samples !== "number" || typeof weight !== "number") {
      const lack = misfit
        ? `${wholeLengthOf(misfit[1])} values for "${misfit[0]}"`
        : "a sample count";
      throw new RangeError(
        `the saved statistics lack ${lack}; restore them with the fields and grid they came from`,
      );
    }
    for (const [key, array] of arrays) restoreArray(array, state[key]);
    this.#samples = samples;
    this.#weight = weight;
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #zerosLike(field: Field): Field {
    const components = field.components.map(({ device, type, length }) =>
      this.#owner.own(device.allocate(type === "i32" ? device.precision : type, length)),
    );
    const { unit, share } = field;
    return { components, unit, share, position: (index) => field.position(index) };
  }

  #momentsOf(name: string): Moments {
    requireName(name, this.fieldNames, "these statistics follow");
    return this.#moments.get(name) as Moments;
  }

  /** Every array, with its key in a saved state. */
  #arrays(): [string, DeviceArray | SharedArray][] {
    return [...this.#moments].flatMap(([name, moments]) =>
      (["mean", "rms"] as const).flatMap((moment) =>
        moments[moment].components.map((array, axis): [string, DeviceArray | SharedArray] => [
          `${name}.${moment}.${axis}`,
          withShare(array, moments[moment].share),
        ]),
      ),
    );
  }
}

function requireName(name: string, known: readonly string[], holder: string): void {
  if (known.includes(name)) return;
  throw new RangeError(`there is no field "${name}"; ${holder} ${known.join(", ") || "none"}`);
}
