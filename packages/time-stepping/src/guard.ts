import { Reduction } from "@tenel/containers";
import {
  allGather,
  type DeviceArray,
  type KernelArray,
  type Resource,
  valueOfRank,
} from "@tenel/device";
import { BlowUpError } from "./blow-up-error.ts";
import type { Field, Model } from "./model.ts";

interface Scaled {
  readonly components: readonly KernelArray[];
  readonly scale: number;
}

/** A field without a limit has scale 0, which turns an infinite value into NaN. */
const isUnsound = (index: number, { components, scale }: Scaled): number => {
  let squares = 0;
  for (const component of components) {
    const scaled = component[index] * scale;
    squares += scaled * scaled;
  }
  return squares <= 1 ? 0 : 1;
};

/** Looks for values that only a blown-up solution has, with one pass over each field. */
export class Guard implements Resource {
  readonly #model: Model;
  readonly #counters = new Map<string, Reduction<"sum">>();

  constructor(model: Model) {
    this.#model = model;
  }

  /** Throws a `BlowUpError` unless every field is sound. */
  async check(): Promise<void> {
    const { fieldNames, steps, time } = this.#model;
    for (const name of fieldNames) {
      const field = this.#model.field(name);
      const { components, limit = Infinity, unit, remedy = "use a shorter time step" } = field;
      const args = { components, scale: 1 / limit };
      const counter = this.#counter(components[0]);
      if ((await counter.read(components[0].length, isUnsound, args)) === 0) continue;
      const { position, value } = await findWorstOfAll(field);
      throw new BlowUpError({ step: steps, time, field: name, position, value, unit, remedy });
    }
  }

  dispose(): void {
    for (const counter of this.#counters.values()) counter.dispose();
  }

  #counter({ device, type }: DeviceArray): Reduction<"sum"> {
    const counter = this.#counters.get(type) ?? new Reduction(device, type, "sum");
    this.#counters.set(type, counter);
    return counter;
  }
}

/** The worst of the rank that has the most values that are not finite, or else the largest. */
async function findWorstOfAll(
  field: Field,
): Promise<{ position: readonly number[]; value: number }> {
  const { communicator } = field.components[0].device;
  const { index, value, broken } = await findWorst(field);
  if (communicator.size === 1) return { position: field.position(index), value };
  const all = await allGather(communicator, [broken, broken > 0 ? 0 : value]);
  const [worst] = Array.from({ length: communicator.size }, (_, rank) => rank).sort(
    (a, b) => all[2 * b] - all[2 * a] || all[2 * b + 1] - all[2 * a + 1],
  );
  const own = worst === communicator.rank ? [value, ...field.position(index)] : [];
  const [found, ...position] = await valueOfRank(communicator, worst, own.map(String));
  return { position: position.map(Number), value: Number(found) };
}

/**
 * The largest magnitude or, where some are not finite, the middle one of those: they spread evenly
 * from where the trouble began.
 */
async function findWorst({
  components,
}: Field): Promise<{ index: number; value: number; broken: number }> {
  const values = await Promise.all(components.map((component) => component.read()));
  const magnitude = (index: number): number => Math.hypot(...values.map((part) => part[index]));
  const broken: number[] = [];
  let largest = { index: 0, value: 0 };
  for (let index = 0; index < values[0].length; index++) {
    const value = magnitude(index);
    if (!Number.isFinite(value)) broken.push(index);
    else if (value > largest.value) largest = { index, value };
  }
  if (broken.length === 0) return { ...largest, broken: 0 };
  const index = broken[broken.length >> 1];
  return { index, value: magnitude(index), broken: broken.length };
}
