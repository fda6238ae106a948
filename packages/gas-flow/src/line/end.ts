import { requireKnownKeys } from "@tenel/device";
import { type Quantity, quantityAt } from "@tenel/time-stepping";
import { brief, GasFlowError } from "../gas-flow-error.ts";

/** What is given at one end of a reservoir or a pipe. With no pressure or rate, it is closed. */
export interface GasBoundary {
  /** In Pa. */
  readonly pressure?: Quantity;
  /** In kg/s: towards the well, or from the inlet to the outlet. */
  readonly massRate?: Quantity;
  /** Of the gas that enters here, if any does, in K. */
  readonly temperature?: Quantity;
}

export interface EndPlace {
  /** Its key among the boundaries. */
  readonly name: string;
  /** In m. */
  readonly position: number;
  /** The sign along the axis of a positive `massRate`. */
  readonly direction: number;
  /** Of entering gas, where none is given. */
  readonly temperature: Quantity;
}

/** The values of a boundary during one step. */
export class End {
  readonly name: string;
  readonly holdsPressure: boolean;
  /** At the end of the step, if it is held. */
  pressure = Number.NaN;
  /** Along the axis, in the middle of the step, unless the pressure is held. */
  flow = 0;
  temperature = Number.NaN;
  readonly #given: GasBoundary;
  readonly #place: EndPlace;

  constructor(given: GasBoundary | undefined, place: EndPlace) {
    this.#given = given ?? {};
    this.#place = place;
    this.name = place.name;
    this.holdsPressure = given?.pressure !== undefined;
    const what = `boundaries.${place.name}`;
    requireKnownKeys(what, this.#given, ["pressure", "massRate", "temperature"]);
    if (this.holdsPressure && given?.massRate !== undefined) {
      throw new RangeError(`${what} has a pressure and a massRate; keep one`);
    }
    this.read(0, 0);
  }

  read(start: number, length: number): void {
    const { pressure, massRate = 0, temperature = this.#place.temperature } = this.#given;
    const middle = start + length / 2;
    // Just inside the step, so that `t < 60` and `t <= 60` switch alike where a step ends at 60 s.
    const last = (start + length) * (1 - 1e-12);
    if (pressure !== undefined) this.pressure = this.#value("pressure", pressure, last, 0);
    this.flow = this.#place.direction * this.#value("massRate", massRate, middle, -Infinity);
    this.temperature = this.#value("temperature", temperature, middle, 0);
  }

  #value(key: string, quantity: Quantity, time: number, floor: number): number {
    const { name, position } = this.#place;
    const value = quantityAt(quantity, position, 0, 0, time);
    if (value > floor && value < Infinity) return value;
    const reason = `boundaries.${name}.${key} comes to ${brief(value)}`;
    const remedy = `keep it finite${floor === 0 ? " and above zero" : ""}`;
    if (time === 0) throw new RangeError(`${reason}; ${remedy}`);
    throw new GasFlowError({ time, position: [position], reason, remedy });
  }
}
