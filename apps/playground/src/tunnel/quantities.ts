import { type Axis, type Range, rangeOf, roundOut } from "@tenel/cases";
import type { FieldName } from "../protocol.ts";

/** A scalar that the tunnel can show. */
export interface Quantity extends Axis {
  readonly field: "velocity" | "pressure" | "vorticity" | "humidity";
  /** By default the magnitude; `normal` is the component across the plane. */
  readonly component?: number | "normal";
  readonly isSigned: boolean;
  /** How many standard deviations the colours cover, if a peak on a wall would hide the rest. */
  readonly deviations?: number;
}

const along = (component: number): Quantity => ({
  label: `Velocity along ${"xyz"[component]}`,
  unit: "m/s",
  field: "velocity",
  component,
  isSigned: true,
});

export const quantities: Readonly<Record<FieldName, Quantity>> = {
  speed: { label: "Speed", unit: "m/s", field: "velocity", isSigned: false },
  humidity: { label: "Relative humidity", field: "humidity", isSigned: false, deviations: 3.5 },
  vorticity: {
    label: "Vorticity",
    unit: "1/s",
    field: "vorticity",
    component: "normal",
    isSigned: true,
    deviations: 3,
  },
  pressure: { label: "Pressure", unit: "Pa", field: "pressure", isSigned: true, deviations: 4 },
  u: along(0),
  v: along(1),
  w: along(2),
};

export interface Spread {
  readonly extremes: Range;
  readonly mean: number;
  readonly deviation: number;
}

/** The ends of a colour bar. They stay while they roughly fit, so that colours keep their meaning. */
export function rangeFor(quantity: Quantity, spread: Spread, previous: Range | undefined): Range {
  const { extremes, mean, deviation } = spread;
  const reach = quantity.deviations ? quantity.deviations * deviation : Infinity;
  let wanted = [Math.max(extremes[0], mean - reach), Math.min(extremes[1], mean + reach)];
  if (quantity.field === "vorticity") wanted = [...wanted, ...wanted.map((end) => -end)];
  if (quantity === quantities.speed) wanted.push(0);
  const [low, high] = rangeOf([wanted]);
  if (previous) {
    const span = previous[1] - previous[0];
    const fits = low > previous[0] - 0.1 * span && high < previous[1] + 0.1 * span;
    if (fits && high - low > 0.55 * span) return previous;
  }
  // Rounding noise must not add a whole tick.
  const slack = 0.01 * (high - low);
  return roundOut([low + slack, high - slack], 8);
}
