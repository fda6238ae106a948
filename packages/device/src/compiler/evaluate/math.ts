import { isLibraryFunction, type Value } from "../program.ts";
import type { Context } from "./context.ts";
import { type Datum, unusable } from "./data.ts";
import { applyWidened, ceiling, floor, power, truncate, widen } from "./numbers.ts";
import { binary } from "./operators.ts";
import { wrapped } from "./overflow.ts";

type Lowering = (context: Context, ...args: Value[]) => Value;

function extreme(operator: "min" | "max"): Lowering {
  return (context, ...args) => args.reduce((a, b) => applyWidened(context, operator, [a, b]));
}

const lowerings: Record<string, Lowering> = {
  abs: (context, x) => applyWidened(context, "abs", [x]),
  sqrt: (context, x) => applyWidened(context, "sqrt", [x], "real"),
  min: extreme("min"),
  max: extreme("max"),
  pow: power,
  floor,
  ceil: ceiling,
  trunc: truncate,
  round(context, x) {
    if (x.type !== "real") return truncate(context, x);
    // Adding one half first would round the largest real below one half up.
    const { builder } = context;
    const below = builder.operation("floor", x);
    const goesUp = binary(context, ">=", binary(context, "-", x, below), context.number(0.5));
    return floor(context, binary(context, "+", below, goesUp));
  },
  sign(context, x) {
    const { builder } = context;
    const value = x.type === "bool" ? widen(context, x, "int") : x;
    const unit = (sign: number, comparison: string, otherwise: Value): Value => {
      const holds = binary(context, comparison, value, context.number(0));
      return builder.operation("select", holds, builder.constant(value.type, sign), otherwise);
    };
    return unit(1, ">", unit(-1, "<", value));
  },
  hypot(context, ...args) {
    const squares = args.map((x) => power(context, x, context.number(2)));
    const sum = squares.reduce((a, b) => context.builder.operation("add", a, b));
    return context.builder.operation("sqrt", sum);
  },
  imul: (context, a, b) =>
    wrapped(
      context,
      context.builder.operation("multiply", truncate(context, a), truncate(context, b)),
    ),
};

function loweringOf(name: string): Lowering | undefined {
  if (Object.hasOwn(lowerings, name)) return lowerings[name];
  if (!isLibraryFunction(name)) return undefined;
  return (context, ...args) => applyWidened(context, name, args, "real");
}

/** The function `Math[name]`, for kernels. */
export function mathFunction(context: Context, name: string): Datum {
  const lower = loweringOf(name);
  if (!lower) {
    const fix = "compute it on the host and pass the result in an argument";
    return unusable(`Math.${name} is not supported`, fix);
  }
  const fold = Math[name as "max"];
  const isVariadic = name === "min" || name === "max" || name === "hypot";
  return {
    kind: "builtin",
    apply(given) {
      if (!isVariadic && given.length < fold.length) {
        context.refuse(`Math.${name} is missing an argument`, `pass it ${fold.length}`);
      }
      const args = (isVariadic ? given : given.slice(0, fold.length)).map((it) =>
        context.value(it),
      );
      return args.every((arg) => arg.kind === "constant")
        ? context.number(fold(...args.map(({ value }) => value)))
        : lower(context, ...args);
    },
  };
}
