/** Integer arithmetic whose result goes on as a real, and so must not wrap. */
import { remember } from "../../kernel-cache.ts";
import type { Operation, Operator, Value } from "../program.ts";
import { operandOf } from "../simplify.ts";
import type { Context } from "./context.ts";

/** Bounds on a result, had nothing wrapped on the way to it. */
type Interval = readonly [low: number, high: number];

const anyInteger: Interval = [-(2 ** 31), 2 ** 31 - 1];
const followed = new Set<Operator>(["add", "subtract", "multiply", "negate", "select"]);
/** Keeps the recursion within the stack on the chains that nested unrolled loops make. */
const maxDepth = 400;

const fits = ([low, high]: Interval): boolean => low >= anyInteger[0] && high <= anyInteger[1];
const hull = (...values: number[]): Interval => [Math.min(...values), Math.max(...values)];

/** Whether a value is arithmetic that JavaScript carries out without wrapping. */
function isUnwrapped(value: Value): value is Operation {
  if (value.kind !== "operation" || !followed.has(value.operator)) return false;
  const [, b] = value.operands;
  return !(value.operator === "add" && b.kind === "constant" && b.value === 0);
}

/**
 * The same integer, marked as meant to have 32 bits, as after `| 0`. The mark is an addition of
 * zero, which `simplify` leaves nowhere else and which keeps an index's unit stride.
 */
export function wrapped({ builder }: Context, value: Value): Value {
  if (!isUnwrapped(value) || !findWrapping(value)(value)) return value;
  return builder.verbatim(`wrapped ${value.id}`, "add", [value, builder.constant("int", 0)]);
}

function intervalOf(value: Value, of: (operand: Value) => Interval): Interval {
  if (value.kind === "constant") return [value.value, value.value];
  if (value.kind === "index") return [0, anyInteger[1] - 1];
  if (value.kind !== "operation" || value.operator === "toInt") return anyInteger;
  const [a, b] = (value.operator === "select" ? value.operands.slice(1) : value.operands)
    .map(of)
    .map((interval) => (isUnwrapped(value) || fits(interval) ? interval : anyInteger));
  switch (value.operator) {
    case "add":
      return [a[0] + b[0], a[1] + b[1]];
    case "subtract":
      return [a[0] - b[1], a[1] - b[0]];
    case "multiply":
      return hull(a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]);
    case "negate":
      return [-a[1], -a[0]];
    case "select":
      return hull(...a, ...b);
    case "min":
    case "max":
      return [Math[value.operator](a[0], b[0]), Math[value.operator](a[1], b[1])];
    case "and":
      return a[0] >= 0 || b[0] >= 0 ? [0, (b[0] >= 0 ? b : a)[1]] : anyInteger;
    case "divide":
      return b[0] > 0 ? hull(0, a[0] / b[0], a[1] / b[0]) : anyInteger;
    case "remainder":
      return b[0] > 0 ? [-b[1], b[1]] : anyInteger;
    case "shiftRight":
      return b[0] === b[1] ? [a[0] >> b[0], a[1] >> b[0]] : anyInteger;
    default:
      return anyInteger;
  }
}

/** Tells of an integer, and of each step of the arithmetic behind it, whether it may have wrapped. */
function findWrapping(integer: Value): (value: Value) => value is Operation {
  const intervals = new Map<Value, Interval>();
  const bound = (value: Value, depth: number): Interval =>
    depth > maxDepth
      ? anyInteger
      : remember(intervals, value, () => intervalOf(value, (it) => bound(it, depth + 1)));
  bound(integer, 0);
  return (value): value is Operation =>
    isUnwrapped(value) && !fits(intervals.get(value) ?? anyInteger);
}

/** The arithmetic behind an integer, done again in reals; nothing if it cannot have wrapped. */
function redoInReals({ builder }: Context, integer: Value): Value | undefined {
  const mayWrap = findWrapping(integer);
  const reals = new Map<Value, Value>();
  const redo = (value: Value, depth: number): Value =>
    remember(reals, value, () => {
      if (value.type === "bool") return value;
      if (!mayWrap(value) || depth > maxDepth) return builder.operation("toReal", value);
      return builder.operation(value.operator, ...value.operands.map((it) => redo(it, depth + 1)));
    });
  return mayWrap(integer) ? redo(integer, 0) : undefined;
}

/** An integer as a real, without the wrapping of the `+ - *` that made it. */
export function toReal(context: Context, integer: Value): Value {
  const { builder } = context;
  const converted = builder.operation("toReal", integer);
  let real = isUnwrapped(integer) ? redoInReals(context, integer) : undefined;
  if (real && context.precision === "f32") {
    // f32 loses the difference of large integers, so it only stands in for one that is 2³² off.
    const gap = builder.operation("abs", builder.operation("subtract", real, converted));
    const isIntact = builder.operation("less", gap, builder.constant("real", 2 ** 31));
    real = builder.operation("select", isIntact, converted, real);
  }
  if (real?.kind !== "operation") return converted;
  // A value of its own: an equal one may live on where this integer is out of sight.
  const result = builder.verbatim(`real ${integer.id}`, real.operator, real.operands);
  context.integerSources.set(result, integer);
  return result;
}

/** The integer that a real was converted from, if it was. */
export function integerSource(context: Context, real: Value): Value | undefined {
  return context.integerSources.get(real) ?? operandOf(real, "toReal");
}
