import { z } from "zod";
import { type Condition, type Formula, parseCondition, parseFormula } from "./formula/formula.ts";
import { formulaNames } from "./formula/parser.ts";
import { FormulaError } from "./formula/tokens.ts";
import { quote } from "./problems.ts";
import { readMeasure, splitMeasure } from "./units/measure.ts";
import { ZodMeasure } from "./units/measure-schema.ts";
import { parseUnit } from "./units/unit.ts";

// Schemas for the values of case files. Each takes its SI unit, such as "m/s", or none.
// A value may be typed in any unit of the same dimension, and comes out in the schema's.

/** A finite number. */
export function real(unit?: string): z.ZodNumber {
  const schema = new ZodMeasure({ type: "number", checks: [], unit });
  return unit ? schema.describe(`In ${unit}.`) : schema;
}

/** A number above zero. */
export function positive(unit?: string): z.ZodNumber {
  return real(unit).positive();
}

/** Zero or a number above it. */
export function nonNegative(unit?: string): z.ZodNumber {
  return real(unit).nonnegative();
}

/** One to three coordinates, in m. A kind checks their number against its dimension. */
export function point(): z.ZodArray<z.ZodNumber> {
  return z.array(real("m")).min(1).max(3);
}

/** A number, or a formula in x, y, z and t. */
export function quantity(unit?: string): z.ZodType<number | Formula, number | string> {
  const error = (): string => "must be a number or a formula in x, y, z and t";
  return z.union([real(unit), z.string()], { error }).transform((value, context) => {
    if (typeof value === "number") return value;
    if (!isMeantAsMeasure(value)) return parsed(parseFormula, value, context);
    // The first alternative has refused it, so this is the reason.
    const message = String(readMeasure(value, unit));
    context.addIssue({ code: "invalid_format", format: "measure", input: value, message });
    return z.NEVER;
  });
}

/** A number, then a unit or words that are none of a formula's. No formula has either form. */
function isMeantAsMeasure(text: string): boolean {
  const { unit = "" } = splitMeasure(text) ?? {};
  const hasFormulaName = unit.match(/\p{L}+/gu)?.some((word) => formulaNames.includes(word));
  return parseUnit(unit) !== undefined || (/^[\p{L}°]/u.test(unit) && !hasFormulaName);
}

/** A condition on x, y and z, such as `x < 0.5 and z > 0`. */
export function condition(): z.ZodType<Condition, string> {
  return z.string().transform((text, context) => parsed(parseCondition, text, context));
}

function parsed<T>(parse: (text: string) => T, text: string, context: z.RefinementCtx): T {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    context.addIssue({
      code: "custom",
      message: `in the formula ${quote(text)}, ${error.message}`,
    });
    return z.NEVER;
  }
}
