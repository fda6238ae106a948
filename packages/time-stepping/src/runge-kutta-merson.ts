import { copy, type Operation, Reduction } from "@tenel/containers";
import {
  type DeviceArray,
  type KernelArray,
  Owner,
  type Resource,
  requirePositive,
} from "@tenel/device";

export interface MersonOptions {
  /** Launches the kernels that write f(time, y) to `slope`, whose other elements stay zero. */
  readonly rate: (time: number, y: DeviceArray, slope: DeviceArray) => void;
  /** The largest estimated error of one step, in the unit of y. */
  readonly tolerance: number;
  /** The first step to try, in s. */
  readonly timeStep: number;
}

interface Stage {
  readonly y: KernelArray;
  readonly stage: KernelArray;
  readonly slopes: readonly KernelArray[];
  readonly weights: readonly number[];
}

const combine = (i: number, { y, stage, slopes, weights }: Stage): void => {
  let change = weights[0] * slopes[0][i];
  for (let s = 1; s < slopes.length; s++) change += weights[s] * slopes[s][i];
  stage[i] = y[i] + change;
};

/** Leaves the new state in `stage`, and gives its error. */
const conclude = (i: number, args: Omit<Stage, "weights"> & { step: number }): number => {
  const [k1, k3, k4, k5] = args.slopes.map((slope) => slope[i]);
  args.stage[i] = args.y[i] + (args.step / 6) * (k1 + 4 * k4 + k5);
  return (args.step / 30) * Math.abs(2 * k1 - 9 * k3 + 8 * k4 - k5);
};

/** A maximum without comparisons, which are slower and may drop a NaN on a GPU. */
const largest: Operation = {
  identity: 0,
  combine: (a: number, b: number): number => 0.5 * (a + b + Math.abs(a - b)),
};

const mostRejections = 40;

/**
 * Advances y′ = f(t, y) on the device by Merson's method of order 4, in five stages. Steps adapt
 * to the error estimate, which is the only number that is read back (Oberhuber et al. 2011).
 */
export class RungeKuttaMerson implements Resource {
  /** The next step to try, in s. With y, it is all of the method's state. */
  timeStep: number;
  readonly #y: DeviceArray;
  readonly #options: MersonOptions;
  readonly #stage: DeviceArray;
  /** k₁, k₃, k₄ and k₅. k₂ is spent before k₃ takes its place. */
  readonly #slopes: readonly DeviceArray[];
  readonly #largest: Reduction<Operation>;
  readonly #owner = new Owner();

  constructor(y: DeviceArray, options: MersonOptions) {
    requirePositive({ tolerance: options.tolerance, timeStep: options.timeStep });
    if (y.type === "i32") throw new RangeError("the state must be an f32 or f64 array, not i32");
    const allocate = (): DeviceArray => this.#owner.own(y.device.allocate(y.type, y.length));
    this.timeStep = options.timeStep;
    this.#y = y;
    this.#options = options;
    this.#stage = allocate();
    this.#slopes = Array.from({ length: 4 }, allocate);
    this.#largest = this.#owner.own(new Reduction(y.device, y.type, largest));
  }

  /** Takes y one step on from `time`, and returns its length, which is `longest` at most. */
  async step(time: number, longest = Infinity): Promise<number> {
    if (!(longest > 0)) throw new RangeError(`the longest step must be positive, not ${longest}`);
    const { rate, tolerance } = this.#options;
    rate(time, this.#y, this.#slopes[0]);
    for (let rejections = 0; rejections < mostRejections; rejections++) {
      const step = Math.min(this.timeStep, longest);
      if (time + step === time) break;
      const estimate = await this.#attempt(time, step);
      const error = Number.isNaN(estimate) ? Infinity : estimate;
      const factor = Math.max(0.1, Math.min(5, 0.8 * (tolerance / error) ** 0.2));
      // That a step went well after it was cut short is no reason to shorten the next.
      this.timeStep = factor >= 1 ? Math.max(this.timeStep, factor * step) : factor * step;
      if (error > tolerance) continue;
      copy(this.#y, this.#stage);
      return step;
    }
    throw new Error(
      `no step from t = ${time} meets the tolerance ${tolerance}: the rate is not finite or the ` +
        "solution is singular there; check the equation's data, or use a larger tolerance",
    );
  }

  dispose(): void {
    this.#owner.dispose();
  }

  /** Returns the error estimate. */
  #attempt(time: number, step: number): Promise<number> {
    const [y, stage, [k1, k3, k4, k5]] = [this.#y, this.#stage, this.#slopes];
    const evaluate = (target: DeviceArray, slopes: DeviceArray[], row: number[]): void => {
      const weights = row.map((weight) => weight * step);
      y.device.parallelFor(y.length, combine, { y, stage, slopes, weights });
      const elapsed = weights.reduce((sum, weight) => sum + weight);
      this.#options.rate(time + elapsed, stage, target);
    };
    evaluate(k3, [k1], [1 / 3]);
    evaluate(k3, [k1, k3], [1 / 6, 1 / 6]);
    evaluate(k4, [k1, k3], [1 / 8, 3 / 8]);
    evaluate(k5, [k1, k3, k4], [1 / 2, -3 / 2, 2]);
    return this.#largest.read(y.length, conclude, { y, stage, slopes: this.#slopes, step });
  }
}
