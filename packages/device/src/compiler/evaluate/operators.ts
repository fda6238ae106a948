import type { Operator, Value } from "../program.ts";
import type { Context } from "./context.ts";
import { type Datum, isFunction, isValue, nothing, text } from "./data.ts";
import { applyWidened, power, truncate, truth, widen } from "./numbers.ts";
import { wrapped } from "./overflow.ts";

type Arithmetic = readonly [
  fold: (a: number, b: number) => number,
  lower: (context: Context, a: Value, b: Value) => Value,
];

function widened(operator: Operator, least: "int" | "real" = "int"): Arithmetic[1] {
  return (context, a, b) => applyWidened(context, operator, [a, b], least);
}

function bitwise(operator: Operator): Arithmetic[1] {
  return (context, a, b) =>
    wrapped(
      context,
      context.builder.operation(operator, truncate(context, a), truncate(context, b)),
    );
}

function shift(operator: Operator): Arithmetic[1] {
  return (context, a, b) => {
    const count = binary(context, "&", b, context.number(31));
    if (operator === "shiftRightUnsigned" && count === context.number(0)) {
      context.refuse(
        "`>>> 0` asks for an unsigned integer, but integers are signed",
        "use `| 0` to keep all 32 bits, or `>>> 1` for a value that is never negative",
      );
    }
    return bitwise(operator)(context, a, count);
  };
}

const arithmetic: Record<string, Arithmetic> = {
  "+": [(a, b) => a + b, widened("add")],
  "-": [(a, b) => a - b, widened("subtract")],
  "*": [(a, b) => a * b, widened("multiply")],
  "/": [(a, b) => a / b, widened("divide", "real")],
  "%": [(a, b) => a % b, widened("remainder")],
  "**": [(a, b) => a ** b, power],
  "&": [(a, b) => a & b, bitwise("and")],
  "|": [(a, b) => a | b, bitwise("or")],
  "^": [(a, b) => a ^ b, bitwise("xor")],
  "<<": [(a, b) => a << b, shift("shiftLeft")],
  ">>": [(a, b) => a >> b, shift("shiftRight")],
  ">>>": [(a, b) => a >>> b, shift("shiftRightUnsigned")],
};

export function binary(context: Context, operator: string, left: Datum, right: Datum): Value {
  switch (operator) {
    case "==":
    case "===":
      return equal(context, left, right);
    case "!=":
    case "!==":
      return context.builder.operation("not", equal(context, left, right));
    case "<":
      return compare(context, "less", left, right);
    case "<=":
      return compare(context, "lessOrEqual", left, right);
    case ">":
      return compare(context, "less", right, left);
    case ">=":
      return compare(context, "lessOrEqual", right, left);
  }
  if (!(operator in arithmetic)) {
    context.refuse(`the operator ${operator} is not supported`, "compare with undefined instead");
  }
  const [fold, lower] = arithmetic[operator];
  const [a, b] = [context.value(left), context.value(right)];
  return a.kind === "constant" && b.kind === "constant"
    ? context.number(fold(a.value, b.value))
    : lower(context, a, b);
}

function compare(context: Context, operator: Operator, left: Datum, right: Datum): Value {
  // Minifiers test for undefined with `typeof x < "u"`.
  const areText = left.kind === "text" && right.kind === "text";
  const [a, b] = areText ? [left, right] : [context.value(left), context.value(right)];
  if (!isKnown(a) || !isKnown(b)) return applyWidened(context, operator, [a, b] as Value[]);
  if (operator === "equal") return context.boolean(a.value === b.value);
  return context.boolean(operator === "less" ? a.value < b.value : a.value <= b.value);
}

function isKnown(datum: Datum): datum is Extract<Datum, { kind: "constant" | "text" }> {
  return datum.kind === "constant" || datum.kind === "text";
}

function equal(context: Context, left: Datum, right: Datum): Value {
  for (const datum of [left, right]) {
    if (datum.kind === "unusable" || datum.kind === "choice") context.mismatch(datum, "a number");
  }
  const areAlike = (isValue(left) && isValue(right)) || (isKnown(left) && left.kind === right.kind);
  return areAlike ? compare(context, "equal", left, right) : context.boolean(left === right);
}

export function unary(context: Context, operator: string, operand: Datum): Datum {
  switch (operator) {
    case "!":
      return context.builder.operation("not", truth(context, operand));
    case "-":
      return binary(context, "*", operand, context.number(-1));
    case "+": {
      const value = context.value(operand);
      return value.type === "bool" ? widen(context, value, "int") : value;
    }
    case "~":
      return binary(context, "^", operand, context.number(-1));
    case "void":
      return nothing;
    case "typeof":
      return text(typeName(operand));
    default:
      return context.refuse(`the operator ${operator} is not supported`, "assign a value instead");
  }
}

function typeName(datum: Datum): string {
  if (isValue(datum)) return datum.type === "bool" ? "boolean" : "number";
  if (isFunction(datum)) return "function";
  if (datum.kind === "text") return "string";
  return datum.kind === "nothing" ? "undefined" : "object";
}
