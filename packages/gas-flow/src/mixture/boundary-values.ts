import type { DeviceArray, KernelArray, Owner } from "@tenel/device";
import { isSteady, type Quantity } from "@tenel/time-stepping";
import { type Measure, valueAtStart } from "./conditions.ts";

/** An element of a table that holds `factor` times a quantity at a position. */
export interface Place {
  readonly index: number;
  readonly position: readonly number[];
  readonly factor: number;
}

type Unsteady = Exclude<Quantity, number>;

interface Sampling {
  readonly table: KernelArray;
  readonly quantity: Unsteady;
  readonly indices: KernelArray;
  /** x, y and the factor of each place. */
  readonly places: KernelArray;
  readonly time: number;
}

const sample = (k: number, { table, quantity, indices, places, time }: Sampling): void => {
  table[indices[k]] = places[3 * k + 2] * quantity(places[3 * k], places[3 * k + 1], 0, time);
};

/** A table that is filled on the host, and whose unsteady entries a kernel keeps up to date. */
export class BoundaryValues {
  readonly values: Float64Array;
  readonly #unsteady: { quantity: Unsteady; places: readonly Place[] }[] = [];

  constructor(length: number) {
    this.values = new Float64Array(length);
  }

  set(name: string, measure: Measure, quantity: Quantity, places: readonly Place[]): void {
    for (const { index, position, factor } of places) {
      this.values[index] = factor * valueAtStart(name, measure, quantity, position);
    }
    if (typeof quantity === "number" || isSteady(quantity) || places.length === 0) return;
    this.#unsteady.push({ quantity, places });
  }

  /** Writes the table, and returns what moves it to another time. */
  upload(table: DeviceArray, owner: Owner): (time: number) => void {
    const { device } = table;
    table.write(this.values);
    const samplings = this.#unsteady.map(({ quantity, places }) => {
      const indices = places.map(({ index }) => index);
      const rows = places.flatMap(({ position, factor }) => [...position, factor]);
      return {
        table,
        quantity,
        indices: owner.own(device.upload("i32", indices)),
        places: owner.own(device.upload("f64", rows)),
      };
    });
    return (time) => {
      for (const each of samplings)
        device.parallelFor(each.indices.length, sample, { ...each, time });
    };
  }
}
