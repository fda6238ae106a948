import { quote } from "../problems.ts";
import { plus, ratioOf, times, toNumber } from "./ratio.ts";
import { parseUnit, pureNumber } from "./unit.ts";

/** A decimal number, whose exponent may have the `d` of Fortran. */
export const numberPattern = String.raw`[-+−–]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][-+−–]?\d{1,3})?`;

const maxLength = 100;

/** The number that starts a text, as JavaScript writes it, and what follows it. */
export function splitMeasure(text: string): { number: string; unit: string } | undefined {
  if (text.length > maxLength) return undefined;
  const [, number, unit] = new RegExp(`^(${numberPattern})(.*)$`).exec(text.trim()) ?? [];
  if (!number) return undefined;
  return { number: number.replace(/[−–]/g, "-").replace(/[EdD]/, "e"), unit: unit.trim() };
}

/**
 * A text such as `15.75 mm` in the expected unit: the double nearest to its exact value. If it has
 * none, the result says why, in words that follow the name of a key.
 */
export function readMeasure(text: string, expected?: string): number | string {
  const notNumber = `must be a number, not ${quote(text)}`;
  const inUnit = expected ? ` in ${expected}` : "";
  const measure = splitMeasure(text);
  if (/^\s*[-+−–]?[\d.]{0,30},\d/.test(text)) {
    return `${notNumber}; write decimals with a point, not a comma, and do not group digits`;
  }
  if (measure && (measure.unit === "" || measure.unit === expected))
    return finite(Number(measure.number));
  const given = measure && parseUnit(measure.unit);
  if (!measure || (!given && !/^(1?\/)?[\p{L}°]/u.test(measure.unit))) {
    return `${notNumber}; write one${inUnit}, such as 1.5e-3`;
  }
  const wanted = expected ? parseUnit(expected) : pureNumber;
  if (given && wanted?.dimension.every((power, base) => power === given.dimension[base])) {
    const inBaseUnits = times(plus(ratioOf(measure.number), given.zero), given.size);
    return finite(toNumber(plus(times(inBaseUnits, wanted.size, -1), wanted.zero, -1n)));
  }
  const unit = quote(measure.unit);
  if (!expected) return `is a pure number, but has the unit ${unit}; remove the unit`;
  return given
    ? `has the unit ${unit}, which does not convert to ${expected}; give it${inUnit} or a multiple`
    : `has the unknown unit ${unit}; check its spelling and capitals, or give it${inUnit}`;
}

function finite(value: number): number | string {
  return Number.isFinite(value) ? value : "is too large to compute with; check its exponent";
}
