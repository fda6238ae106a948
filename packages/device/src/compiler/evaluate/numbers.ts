/** The rules by which booleans, integers and reals mix. */
import type { Operator, Type, Value } from "../program.ts";
import { isPowerOfTwo } from "../simplify.ts";
import type { Context } from "./context.ts";
import { type Datum, isValue } from "./data.ts";
import { integerSource, toReal, wrapped } from "./overflow.ts";

export function widerType(a: Type, b: Type): Type {
  return a === "real" || b === "bool" ? a : b;
}

/** Converts to a type at least as wide as the value's own. */
export function widen(context: Context, value: Value, type: Type): Value {
  const { builder } = context;
  if (value.type === type) return value;
  if (value.type === "int") return toReal(context, value);
  return builder.operation("select", value, builder.constant(type, 1), builder.constant(type, 0));
}

/** Applies an operator in the widest type among the operands and `least`. */
export function applyWidened(
  context: Context,
  operator: Operator,
  operands: readonly Value[],
  least: Type = "int",
): Value {
  const type = operands.map((operand) => operand.type).reduce(widerType, least);
  return context.builder.operation(operator, ...operands.map((it) => widen(context, it, type)));
}

/** Whether JavaScript takes the datum as true. */
export function truth(context: Context, datum: Datum): Value {
  if (datum.kind === "text") return context.boolean(datum.value !== "");
  if (datum.kind === "unusable") return context.mismatch(datum, "a condition");
  if (!isValue(datum)) return context.boolean(datum.kind !== "nothing");
  if (datum.kind === "constant") return context.boolean(Boolean(datum.value));
  if (datum.type === "bool") return datum;
  const { builder } = context;
  const zero = builder.constant(datum.type, 0);
  return datum.type === "int"
    ? builder.operation("not", builder.operation("equal", datum, zero))
    : builder.operation("less", zero, builder.operation("abs", datum));
}

/** The two integers whose real quotient a value is, if it is one. */
function asRatio(context: Context, value: Value): [Value, Value] | undefined {
  if (value.kind !== "operation") return undefined;
  const [a, b] = value.operands;
  const asInteger = (it: Value): Value | undefined => {
    const integer = it.kind === "constant" ? context.number(it.value) : integerSource(context, it);
    return integer?.type === "int" ? integer : undefined;
  };
  // A division by a power of two has become a multiplication.
  const isHalving =
    value.operator === "multiply" && b.kind === "constant" && isPowerOfTwo(1 / Math.abs(b.value));
  if (value.operator !== "divide" && !isHalving) return undefined;
  const dividend = asInteger(a);
  const divisor = isHalving ? context.number(1 / b.value) : asInteger(b);
  return dividend && divisor && [dividend, divisor];
}

/** Rounds towards zero, as `x | 0` does. Exact for a quotient of integers. */
export function truncate(context: Context, value: Value): Value {
  if (value.kind === "constant") return context.number(value.value | 0);
  if (value.type !== "real") return widen(context, value, "int");
  const ratio = asRatio(context, value);
  const { builder } = context;
  if (ratio) return builder.operation("divide", ...ratio);
  return integerSource(context, value) ?? builder.operation("toInt", value);
}

/** Rounds down. Exact for a quotient of integers. */
export function floor(context: Context, value: Value): Value {
  const { builder } = context;
  if (value.type !== "real" || integerSource(context, value)) return truncate(context, value);
  const ratio = asRatio(context, value);
  return ratio
    ? floorQuotient(context, ...ratio)
    : builder.operation("toInt", builder.operation("floor", value));
}

/** Rounds up. Exact for a quotient of integers. */
export function ceiling(context: Context, value: Value): Value {
  const { builder } = context;
  if (value.type !== "real" || integerSource(context, value)) return truncate(context, value);
  const negate = (it: Value): Value => builder.operation("negate", it);
  const ratio = asRatio(context, value);
  if (ratio) return negate(floorQuotient(context, negate(ratio[0]), ratio[1]));
  return floor(context, negate(builder.operation("floor", negate(value))));
}

function floorQuotient(context: Context, a: Value, b: Value): Value {
  const { builder } = context;
  if (b.kind === "constant" && isPowerOfTwo(b.value)) {
    return builder.operation("shiftRight", a, context.number(Math.log2(b.value)));
  }
  const quotient = builder.operation("divide", a, b);
  const rest = builder.operation("subtract", a, builder.operation("multiply", quotient, b));
  const signsDiffer = builder.operation("less", builder.operation("xor", a, b), context.number(0));
  const isHigh = builder.operation("and", truth(context, rest), signsDiffer);
  return wrapped(context, builder.operation("subtract", quotient, widen(context, isHigh, "int")));
}

const largestUnrolledPower = 16;

/** Always a real. Small whole exponents become multiplications. */
export function power(context: Context, base: Value, exponent: Value): Value {
  const { builder } = context;
  const x = widen(context, base, "real");
  const one = builder.constant("real", 1);
  const n = exponent.kind === "constant" ? exponent.value : Number.NaN;
  if (n === 0.5) return builder.operation("sqrt", x);
  if (!Number.isInteger(n) || Math.abs(n) > largestUnrolledPower) {
    return applyWidened(context, "pow", [x, exponent]);
  }
  const raise = (times: number): Value => {
    if (times === 0) return one;
    if (times === 1) return x;
    const half = raise(times >> 1);
    const square = builder.operation("multiply", half, half);
    return times % 2 ? builder.operation("multiply", square, x) : square;
  };
  return n < 0 ? builder.operation("divide", one, raise(-n)) : raise(n);
}
