import { type Ratio, ratioOf, times } from "./ratio.ts";
import { baseUnits, definitionOf, zeros } from "./table.ts";

/** A value v in this unit is (v + zero) · size in base units. */
export interface Unit {
  readonly size: Ratio;
  readonly zero: Ratio;
  /** The power of each base unit. */
  readonly dimension: readonly number[];
}

export const pureNumber: Unit = {
  size: [1n, 1n],
  zero: [0n, 1n],
  dimension: baseUnits.map(() => 0),
};

/**
 * Reads `kg/(m² s)`, `kg/m^2/s`, `kg m-2 s-1`, `1/Pa` and the like. All that follows a slash
 * divides. A scale of temperature has its zero only when it stands alone.
 */
export function parseUnit(typed: string): Unit | undefined {
  const text = typed
    .replace(/[º˚]/g, "°")
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replaceAll("**", "^")
    .replace(/° (?=[CF])/, "°");
  let { size, dimension } = pureNumber;
  const parts = text.split("/").map((part) => part.trim().replace(/^\((.*)\)$/, "$1"));
  for (const [index, part] of parts.entries()) {
    if (index === 0 && parts.length > 1 && /^1?$/.test(part)) continue;
    for (const factor of part.trim().split(/ *[·⋅*.] *| +/)) {
      const [, name, exponent = 1] = /^([\p{L}°%]+)(?:\^?(-?[1-9]))?$/u.exec(factor) ?? [];
      const unit = name && namedUnit(name);
      if (!unit) return undefined;
      const power = Number(exponent) * (index === 0 ? 1 : -1);
      size = times(size, unit.size, power);
      dimension = dimension.map((sum, base) => sum + power * unit.dimension[base]);
    }
  }
  return { size, dimension, zero: ratioOf(zeros.get(text) ?? "0") };
}

function namedUnit(name: string): Unit | undefined {
  if (baseUnits.includes(name)) {
    return { ...pureNumber, dimension: baseUnits.map((base) => Number(base === name)) };
  }
  const definition = definitionOf(name);
  const unit = definition && parseUnit(definition.of);
  return unit && { ...unit, size: times(ratioOf(definition.size), unit.size) };
}
