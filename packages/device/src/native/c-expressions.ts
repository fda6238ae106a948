import {
  type Constant,
  isLibraryFunction,
  type Operation,
  type Operator,
  type Value,
} from "../compiler/program.ts";
import type { Precision } from "../element-types.ts";
import { libraryName } from "./c-prelude.ts";

const infix: Partial<Record<Operator, string>> = {
  add: "+",
  subtract: "-",
  multiply: "*",
  divide: "/",
  and: "&",
  or: "|",
  xor: "^",
  shiftLeft: "<<",
  shiftRight: ">>",
  less: "<",
  lessOrEqual: "<=",
  equal: "==",
};

export function typeOf({ type, isVector }: Value): string {
  if (isVector) return `v${type}`;
  return type === "real" ? "real" : "int";
}

export function nameOf(value: Value): string {
  if (value.kind === "constant") return literal(value);
  return "slot" in value ? `${value.kind}${value.slot}` : `v${value.id}`;
}

function literal({ type, value }: Constant): string {
  if (type !== "real") return value < 0 ? `(int)${value}` : String(value);
  if (Number.isNaN(value)) return '(real)__builtin_nan("")';
  const size = Number.isFinite(value) ? Math.abs(value).toExponential() : "__builtin_inf()";
  return `(real)${value < 0 || Object.is(value, -0) ? "-" : ""}${size}`;
}

/** The C expression for an operation. */
export function expressionOf(operation: Operation, precision: Precision): string {
  const { operator, operands, isVector } = operation;
  const [a, b, c] = operands.map(nameOf);
  const v = isVector ? "v" : "";
  const kind = operation.type === "real" ? "real" : "int";
  const library = (name: string): string => {
    const args = operands.map((operand) => nameOf(operand) + (isVector ? "[l]" : ""));
    const call = `${libraryName(name, precision)}(${args.join(", ")})`;
    return isVector ? `({ vreal y; EACH_LANE y[l] = ${call}; y; })` : call;
  };
  if (isLibraryFunction(operator)) return library(operator);
  switch (operator) {
    case "divide":
      return kind === "int" ? quotient(operation) : `${a} / ${b}`;
    case "remainder":
      return kind === "int" ? `${a} - ${quotient(operation)} * ${b}` : library("fmod");
    case "sqrt":
    case "floor":
      return isVector ? `v${operator}(${a})` : library(operator);
    case "abs":
    case "min":
    case "max":
      return `${v}${operator}_${kind}(${operands.map(nameOf).join(", ")})`;
    case "negate":
      return `-${a}`;
    case "not":
      return operation.type === "bool" && !isVector ? `!${a}` : `~${a}`;
    case "shiftRightUnsigned":
      return isVector ? `(vint)((vu32)${a} >> (vu32)${b})` : `(int)((unsigned)${a} >> ${b})`;
    case "toReal":
    case "toInt":
      return isVector ? `CONVERT(${a}, v${kind})` : `(${kind})${a}`;
    case "select":
      return isVector ? `vselect_${operation.type}(${a}, ${b}, ${c})` : `${a} ? ${b} : ${c}`;
    case "splat":
      return `splat_${operation.type}(${a})`;
    case "ramp":
      return `ramp(${a})`;
    case "any":
      return `lane_bits(${a}) != 0`;
    default:
      return isVector && ["less", "lessOrEqual", "equal"].includes(operator)
        ? `v${operator}_${operands[0].type}(${a}, ${b})`
        : `${a} ${infix[operator]} ${b}`;
  }
}

function quotient({ operands: [a, b], isVector }: Operation): string {
  return `${isVector ? "v" : ""}divide_int(${nameOf(a)}, ${nameOf(b)})`;
}
