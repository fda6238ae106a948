import { z } from "zod";
import { type Condition, type Formula, parseCondition, parseFormula } from "./formula/formula.ts";
import { FormulaError } from "./formula/tokens.ts";
import { quote } from "./problems.ts";

// Schemas for the values of case files. Each takes its SI unit, such as "m/s", or none.

/** A finite number. */
export function real(unit?: string): z.ZodNumber {
  return unit ? z.number().describe(`In ${unit}.`) : z.number();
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
  return z
    .union([real(unit), z.string()], { error })
    .transform((value, context) =>
      typeof value === "number" ? value : parsed(parseFormula, value, context),
    );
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
