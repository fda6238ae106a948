import type { Builder } from "./builder.ts";
import type { Operator, Value } from "./program.ts";

function is(value: Value, number: number): boolean {
  return value.kind === "constant" && value.value === number;
}

/** The operand of a value that is the result of the given operator. */
export function operandOf(value: Value, operator: Operator): Value | undefined {
  return value.kind === "operation" && value.operator === operator ? value.operands[0] : undefined;
}

/**
 * A cheaper equal of an operation, if there is one. Only the sign of a zero may change: `0 * x`
 * stays on reals, because x may be NaN.
 */
export function simplify(
  builder: Builder,
  operator: Operator,
  operands: readonly Value[],
): Value | undefined {
  const [a, b, c] = operands;
  switch (operator) {
    case "add": {
      if (is(a, 0) || is(b, 0)) return is(a, 0) ? b : a;
      const negated = operandOf(b, "negate");
      return negated && builder.operation("subtract", a, negated);
    }
    case "subtract": {
      if (is(b, 0)) return a;
      if (is(a, 0)) return builder.operation("negate", b);
      const negated = operandOf(b, "negate");
      return negated && builder.operation("add", a, negated);
    }
    case "multiply":
      return scaled(builder, a, b) ?? scaled(builder, b, a);
    case "divide":
      if (is(b, 1)) return a;
      return b.kind === "constant" && b.type === "real" && isPowerOfTwo(Math.abs(b.value))
        ? builder.operation("multiply", a, builder.constant("real", 1 / b.value))
        : undefined;
    case "negate":
      return operandOf(a, "negate");
    case "not":
      if (a.kind === "constant" && a.type === "bool") return builder.constant("bool", 1 - a.value);
      return operandOf(a, "not");
    case "and":
    case "or":
      return a === b ? a : (masked(operator, a, b) ?? masked(operator, b, a));
    case "shiftLeft":
    case "shiftRight":
      return is(b, 0) ? a : undefined;
    case "toReal": {
      if (a.kind === "constant") return builder.constant("real", a.value);
      // A rounded real that goes on as a real need not fit an integer.
      const rounded = operandOf(a, "toInt");
      return rounded && operandOf(rounded, "floor") ? rounded : undefined;
    }
    case "select":
      return selected(builder, a, b, c);
    default:
      return undefined;
  }
}

export function isPowerOfTwo(value: number): boolean {
  return value >= 1 && value <= 2 ** 30 && 2 ** Math.round(Math.log2(value)) === value;
}

function scaled(builder: Builder, factor: Value, x: Value): Value | undefined {
  if (is(factor, 1)) return x;
  if (is(factor, -1)) return builder.operation("negate", x);
  return is(factor, 0) && x.type === "int" ? factor : undefined;
}

function masked(operator: "and" | "or", mask: Value, x: Value): Value | undefined {
  if (is(mask, 0)) return operator === "and" ? mask : x;
  if (is(mask, mask.type === "bool" ? 1 : -1)) return operator === "and" ? x : mask;
  return undefined;
}

function selected(builder: Builder, condition: Value, a: Value, b: Value): Value | undefined {
  if (condition.kind === "constant") return condition.value ? a : b;
  if (a === b) return a;
  const opposite = operandOf(condition, "not");
  if (opposite) return builder.operation("select", opposite, b, a);
  if (a.type !== "bool" || condition.isVector !== a.isVector) return undefined;
  if (is(a, 1)) return builder.operation("or", condition, b);
  if (is(b, 0)) return builder.operation("and", condition, a);
  if (is(a, 0)) return builder.operation("and", builder.operation("not", condition), b);
  if (is(b, 1)) return builder.operation("or", builder.operation("not", condition), a);
  return undefined;
}
