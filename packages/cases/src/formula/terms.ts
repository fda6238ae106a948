import { portable } from "@tenel/device";
import type { Operation } from "./operations.ts";
import { FormulaError } from "./tokens.ts";

type Value = number | boolean;
type Evaluate = (x: number, y: number, z: number, t: number) => Value;

/** A part of a formula, as a portable closure over its operands' closures. */
export interface Term {
  readonly evaluate: Evaluate;
  readonly type: "number" | "condition";
  readonly isConstant: boolean;
  readonly usesTime: boolean;
  readonly depth: number;
}

export const maxDepth = 100;

export function tooDeep(): Error {
  return new FormulaError(`it nests more than ${maxDepth} operations; simplify it`);
}

export function constant(value: Value): Term {
  const evaluate = portable({ value }, (scope) => () => scope.value);
  const type = typeof value === "number" ? "number" : "condition";
  return { evaluate, type, isConstant: true, usesTime: false, depth: 0 };
}

// A caller may pass integers, which `/ 1` turns into reals.
const coordinates: Readonly<Record<string, Evaluate>> = {
  x: (x) => x / 1,
  y: (_x, y) => y / 1,
  z: (_x, _y, z) => z / 1,
  t: (_x, _y, _z, t) => t / 1,
};

export const variableNames: readonly string[] = Object.keys(coordinates);

export function variable(name: string): Term {
  const evaluate = coordinates[name];
  return { evaluate, type: "number", isConstant: false, usesTime: name === "t", depth: 0 };
}

/** An operation on terms. On constants it is done at once, in double precision. */
export function apply(operation: Operation, type: Term["type"], ...operands: Term[]): Term {
  const evaluate = compose(operation as (...values: Value[]) => Value, operands);
  if (operands.every((operand) => operand.isConstant)) return constant(evaluate(0, 0, 0, 0));
  const depth = 1 + Math.max(...operands.map((operand) => operand.depth));
  if (depth > maxDepth) throw tooDeep();
  const usesTime = operands.some((operand) => operand.usesTime);
  return { evaluate, type, isConstant: false, usesTime, depth };
}

function compose(f: (...values: Value[]) => Value, operands: readonly Term[]): Evaluate {
  const [a, b, c] = operands.map((operand) => operand.evaluate);
  if (!b)
    return portable(
      { f, a },
      (s): Evaluate =>
        (x, y, z, t) =>
          s.f(s.a(x, y, z, t)),
    );
  if (!c) {
    return portable(
      { f, a, b },
      (s): Evaluate =>
        (x, y, z, t) =>
          s.f(s.a(x, y, z, t), s.b(x, y, z, t)),
    );
  }
  return portable(
    { f, a, b, c },
    (s): Evaluate =>
      (x, y, z, t) =>
        s.f(s.a(x, y, z, t), s.b(x, y, z, t), s.c(x, y, z, t)),
  );
}
