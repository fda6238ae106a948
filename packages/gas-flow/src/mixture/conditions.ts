import { requireKnownKeys } from "@tenel/device";
import { type Quantity, quantityAt } from "@tenel/time-stepping";
import { brief } from "../gas-flow-error.ts";
import { type GasMixture, type Properties, propertiesOf } from "./gas-mixture.ts";

/** What the air and the soil share. */
export interface MixtureOptions {
  readonly mixture: GasMixture;
  /** In m/s², such as [0, -9.81]. None by default. */
  readonly gravity?: readonly number[];
}

export interface InitialMixture {
  /** At ground level, in Pa. The weight of the gas above or below that level is added. */
  readonly pressure: Quantity;
  /** In K. */
  readonly temperature: Quantity;
  /** 0 by default. */
  readonly vaporFraction?: Quantity;
}

export interface Physics {
  readonly mixture: Properties;
  readonly gravity: readonly number[];
}

export function physicsOf({ mixture, gravity = [0, 0] }: MixtureOptions): Physics {
  if (gravity.length !== 2 || !gravity.every(Number.isFinite)) {
    throw new RangeError(`gravity must be two numbers, such as [0, -9.81], not [${gravity}]`);
  }
  return { mixture: propertiesOf(mixture), gravity: [...gravity] };
}

const ranges = {
  pressure: { holds: (value: number) => value > 0, wanted: "a positive pressure in Pa" },
  temperature: { holds: (value: number) => value > 0, wanted: "a positive temperature in K" },
  vaporFraction: { holds: (value: number) => value >= 0 && value <= 1, wanted: "from 0 to 1" },
  any: { holds: () => true, wanted: "a finite number" },
};

export type Measure = keyof typeof ranges;

/** A quantity at time 0, which is refused by its name where no gas can have it. */
export function valueAtStart(
  name: string,
  measure: Measure,
  quantity: Quantity,
  [x, y]: readonly number[],
): number {
  const value = quantityAt(quantity, x, y, 0, 0);
  if (Number.isFinite(value) && ranges[measure].holds(value)) return value;
  throw new RangeError(
    `${name} is ${value} at (${brief(x)}, ${brief(y)}) m; it must be ${ranges[measure].wanted}`,
  );
}

export type InitialValue = (key: keyof InitialMixture, position: readonly number[]) => number;

export function initialValues(layer: string, initial: InitialMixture): InitialValue {
  const name = `the ${layer}'s initial`;
  requireKnownKeys(`${name} state`, initial ?? {}, ["pressure", "temperature", "vaporFraction"]);
  const given = { ...initial, vaporFraction: initial?.vaporFraction ?? 0 };
  return (key, position) => valueAtStart(`${name} ${key}`, key, given[key], position);
}
