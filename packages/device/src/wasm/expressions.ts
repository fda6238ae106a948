import { isLibraryFunction, type Operation, type Operator } from "../compiler/program.ts";
import { operandOf } from "../compiler/simplify.ts";
import { type Import, type Instruction, i32, op } from "./syntax.ts";
import { convert, type Values } from "./values.ts";

const onReals: Partial<Record<Operator, string>> = {
  add: "add",
  subtract: "sub",
  multiply: "mul",
  divide: "div",
  negate: "neg",
  abs: "abs",
  min: "min",
  max: "max",
  sqrt: "sqrt",
  floor: "floor",
  less: "lt",
  lessOrEqual: "le",
  equal: "eq",
};

const onIntegers: Partial<Record<Operator, string>> = {
  ...onReals,
  min: "min_s",
  max: "max_s",
  less: "lt_s",
  lessOrEqual: "le_s",
  and: "and",
  or: "or",
  xor: "xor",
  shiftLeft: "shl",
  shiftRight: "shr_s",
  shiftRightUnsigned: "shr_u",
};

/**
 * The host's function for an operation that WebAssembly lacks. Engines call those of `Math`
 * directly, and the results are JavaScript's own, special values included.
 */
export function importFor({ operator, operands, type }: Operation): Import | undefined {
  const arity = operands.length;
  if (isLibraryFunction(operator)) return { namespace: "Math", name: operator, arity };
  if (operator !== "remainder" || type !== "real") return undefined;
  return { namespace: "tenel", name: operator, arity };
}

/** The expression for an operation. */
export function expressionOf(values: Values, operation: Operation): Instruction {
  const inLane = (lane: number): Instruction => {
    const operands = operation.operands.map((operand) => values.lane(operand, lane));
    return scalarExpression(values, operation, operands);
  };
  if (operation.operator === "any") return op("v128.any_true", values.get(operation.operands[0]));
  if (!operation.isVector) return inLane(0);
  return vectorExpression(values, operation) ?? values.fromLanes(operation, inLane);
}

function nameOf({ operator, operands }: Operation): string | undefined {
  return (operands[0].type === "real" ? onReals : onIntegers)[operator];
}

function scalarExpression(
  values: Values,
  operation: Operation,
  operands: Instruction[],
): Instruction {
  const { operator, type } = operation;
  const { precision } = values;
  if (importFor(operation)) {
    const doubles = operands.map((operand) => convert(precision, "f64", operand));
    return convert("f64", precision, op("call", operator, ...doubles));
  }
  const [a, b, c] = operands;
  switch (operator) {
    case "select":
      return op("select", b, c, a);
    case "not":
      return type === "bool" ? op("i32.eqz", a) : op("i32.xor", a, i32(-1));
    case "toReal":
      return op(`${precision}.convert_i32_s`, a);
    case "toInt":
      return op(`i32.trunc_sat_${precision}_s`, a);
  }
  const composed = type === "int" ? composedOfIntegers(operator, a, b) : undefined;
  return (
    composed ?? op(`${values.elementOf(operation.operands[0])}.${nameOf(operation)}`, ...operands)
  );
}

/** The operations on scalar integers that have no instruction, or one that can trap. */
function composedOfIntegers(
  operator: Operator,
  a: Instruction,
  b: Instruction,
): Instruction | undefined {
  const negated = op("i32.sub", i32(0), a);
  switch (operator) {
    case "negate":
      return negated;
    case "abs":
      return op("select", negated, a, op("i32.lt_s", a, i32(0)));
    case "min":
      return op("select", a, b, op("i32.lt_s", a, b));
    case "max":
      return op("select", a, b, op("i32.gt_s", a, b));
    case "divide":
    case "remainder": {
      const name = operator === "divide" ? "i32.div_s" : "i32.rem_s";
      if (b.name === "i32.const" && Number(b.immediates[0]) > 0) return op(name, a, b);
      // The divisors that can trap are 0 and -1.
      const isSafe = op("i32.gt_u", op("i32.add", b, i32(1)), i32(1));
      const result = op(name, a, op("select", b, i32(1), isSafe));
      return operator === "divide" ? op("select", result, negated, isSafe) : result;
    }
    default:
      return undefined;
  }
}

/** Nothing where the lanes have to be taken one by one. */
function vectorExpression(values: Values, operation: Operation): Instruction | undefined {
  const { operator, type } = operation;
  const operands = operation.operands.map((operand) => values.get(operand));
  const [a, b, c] = operands;
  const shape = values.shapeOf(operation.operands[0]);
  const isSingle = values.precision === "f32";
  if (importFor(operation)) return undefined;
  switch (operator) {
    case "splat":
      return op(`${shape}.splat`, type === "bool" ? op("i32.sub", i32(0), a) : a);
    case "ramp": {
      const steps = op("v128.const", ...(isSingle ? [0, 1, 2, 3] : [0, 0, 1, 1]));
      return op("i32x4.add", op("i32x4.splat", a), steps);
    }
    case "select":
      return op("v128.bitselect", b, c, a);
    case "and":
    case "or":
    case "xor":
    case "not":
      return op(`v128.${operator}`, ...operands);
    case "toReal":
      return op(isSingle ? "f32x4.convert_i32x4_s" : "f64x2.convert_low_i32x4_s", values.pack(a));
    case "toInt":
      return values.spread(op(`i32x4.trunc_sat_${shape}_s${isSingle ? "" : "_zero"}`, a));
    case "shiftLeft":
    case "shiftRight":
    case "shiftRightUnsigned": {
      const count = operandOf(operation.operands[1], "splat");
      return count && op(`i32x4.${nameOf(operation)}`, a, values.get(count));
    }
    case "divide":
    case "remainder":
      return type === "real" ? op(`${shape}.div`, a, b) : undefined;
    default:
      return op(`${shape}.${nameOf(operation)}`, ...operands);
  }
}
