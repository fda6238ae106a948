import { portable } from "@tenel/device";
import { asNumber, parseTerm } from "./parser.ts";
import { FormulaError } from "./tokens.ts";

/** A portable function of place (m) and time (s). Without `t`, it declares three parameters. */
export interface Formula {
  (x: number, y: number, z: number, t: number): number;
  /** As the user wrote it. */
  readonly text: string;
}

/** A portable test of a place, in m. */
export interface Condition {
  (x: number, y: number, z: number): boolean;
  /** As the user wrote it. */
  readonly text: string;
}

/** Reads a formula in x, y, z and t. One that mentions none of them comes out as its value. */
export function parseFormula(text: string): number | Formula {
  const { evaluate, isConstant, usesTime } = asNumber(parseTerm(text));
  const root = evaluate as (x: number, y: number, z: number, t: number) => number;
  if (isConstant) {
    const value = root(0, 0, 0, 0);
    if (Number.isFinite(value)) return value;
    throw new FormulaError(`it comes to ${value}; make it a finite number`);
  }
  const formula = usesTime
    ? portable({ root }, (s) => (x: number, y: number, z: number, t: number) => s.root(x, y, z, t))
    : portable({ root }, (s) => (x: number, y: number, z: number) => s.root(x, y, z, 0));
  return Object.assign(formula, { text });
}

/** Reads a condition on x, y and z, such as `x < 0.5 and z > 0`. */
export function parseCondition(text: string): Condition {
  const { evaluate, type, usesTime } = parseTerm(text);
  if (type !== "condition") {
    throw new FormulaError('it gives a number, not true or false; compare it, as in "x < 0.5"');
  }
  if (usesTime) throw new FormulaError("it cannot change with time; use only x, y and z");
  const root = evaluate as (x: number, y: number, z: number, t: number) => boolean;
  const test = portable({ root }, (s) => (x: number, y: number, z: number) => s.root(x, y, z, 0));
  return Object.assign(test, { text });
}
