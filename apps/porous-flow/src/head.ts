import { portable } from "@tenel/device";
import { isSteady, type Quantity, quantityAt } from "@tenel/time-stepping";
import type { LevelInput, PorousInput } from "./schema.ts";

/** In m/s². It turns heads into pressures where a case has no gravity, as in a plan view. */
const standardGravity = 9.80665;

/** The hydraulic head h of a liquid, in p = ρ (|g| h + g·x). */
export class Head {
  /** ρ |g| */
  readonly #weight: number;
  /** ρ g, with three components. */
  readonly #force: readonly number[];

  /** That of the liquid, or of the wetting phase. A gas has none. */
  static of(input: PorousInput): Head | undefined {
    if (input.model === "gas") return undefined;
    const { density } = input.model === "darcy" ? input.fluid : input.fluids.wetting;
    return new Head(density, input.gravity);
  }

  constructor(density: number, gravity: readonly number[] = []) {
    this.#weight = density * (Math.hypot(...gravity) || standardGravity);
    this.#force = [0, 1, 2].map((axis) => density * (gravity[axis] ?? 0));
  }

  /** In m, at a pressure and a point. */
  at(pressure: number, point: readonly number[]): number {
    const still = point.reduce((sum, along, axis) => sum + this.#force[axis] * along, 0);
    return (pressure - still) / this.#weight;
  }

  /** The pressure that is given, as itself or as a head. */
  pressureOf({ pressure, head }: LevelInput): Quantity | undefined {
    if (head === undefined) return pressure;
    const scope = { head, weight: this.#weight, force: this.#force, quantityAt };
    const at = portable(scope, ({ head, weight, force, quantityAt }) => {
      return (x: number, y: number, z: number, t: number) =>
        weight * quantityAt(head, x, y, z, t) + force[0] * x + force[1] * y + force[2] * z;
    });
    return isSteady(head) ? withoutTime(at) : at;
  }
}

/** Declares that a function does not change with time, so that a model evaluates it once. */
export function withoutTime(at: Exclude<Quantity, number>): Quantity {
  return portable({ at }, (scope) => (x: number, y: number, z: number) => scope.at(x, y, z, 0));
}
