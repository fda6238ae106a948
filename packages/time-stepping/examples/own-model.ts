import { createDevice, type DeviceArray, type KernelArray } from "@tenel/device";
import {
  type Field,
  type Model,
  type ModelState,
  RunningStatistics,
  simulate,
} from "@tenel/time-stepping";

const cool = (i: number, { values, kept }: { values: KernelArray; kept: number }): void => {
  values[i] *= kept;
};

/** dT/dt = -T. */
class Cooling implements Model {
  readonly timeStep = 0.001;
  readonly fieldNames = ["temperature"];
  readonly #values: DeviceArray;
  steps = 0;

  constructor(values: DeviceArray) {
    this.#values = values;
  }

  get time(): number {
    return this.steps * this.timeStep;
  }

  step(): void {
    const values = this.#values;
    values.device.parallelFor(values.length, cool, { values, kept: Math.exp(-this.timeStep) });
    this.steps++;
  }

  field(): Field {
    return { components: [this.#values], unit: "K", position: (index) => [index] };
  }

  async saveState(): Promise<ModelState> {
    return { steps: this.steps, values: await this.#values.read() };
  }

  restoreState({ steps, values }: ModelState): void {
    this.steps = steps as number;
    this.#values.write(values as Float32Array);
  }

  dispose(): void {
    this.#values.dispose();
  }
}

const device = await createDevice();
const model = new Cooling(device.upload("f32", [1, 2, 3]));
const statistics = new RunningStatistics(model, { fields: ["temperature"] });
await simulate(model, { end: 1, statistics });
const [mean] = await statistics.mean("temperature").components[0].read();
console.log(`mean over 1 s: ${mean.toFixed(3)} K, exactly ${(1 - Math.exp(-1)).toFixed(3)}`);
device.dispose();
