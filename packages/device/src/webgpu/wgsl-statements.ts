import { indent } from "../compiler/print.ts";
import {
  type Block,
  type Constant,
  type Input,
  isLibraryFunction,
  type Operation,
  type Operator,
  type Statement,
  type Type,
  type Value,
} from "../compiler/program.ts";

const wgslTypes: Record<Type, string> = { bool: "bool", int: "i32", real: "f32" };

/** How a function's body reaches what lies outside it. */
export interface Surroundings {
  input(input: Input): string;
  /** The expression for an access to the array in a slot, from those of its operands. */
  access(kind: "load" | "store" | "atomicAdd", array: number, operands: string[]): string;
}

const infix: Partial<Record<Operator, string>> = {
  add: "+",
  subtract: "-",
  multiply: "*",
  divide: "/",
  remainder: "%",
  and: "&",
  or: "|",
  xor: "^",
  less: "<",
  lessOrEqual: "<=",
  equal: "==",
};

/** The lines of a WGSL function's body, for a program that is not vectorised. */
export function emitBody(body: Block, surroundings: Surroundings): string[] {
  const emitter = new Emitter(surroundings);
  const lines = emitter.block(body);
  return [...emitter.leaves.values(), ...lines];
}

class Emitter {
  /**
   * Declarations of inputs and constants. A named constant is a run-time value to WGSL, which
   * would refuse a literal that overflows or divides by zero even in a branch that is never taken.
   */
  readonly leaves = new Map<Value, string>();
  readonly #surroundings: Surroundings;

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
  }

  block({ statements }: Block): string[] {
    return statements.flatMap((statement) => this.#statement(statement));
  }

  readonly #name = (value: Value): string => {
    if (value.kind === "constant") this.leaves.set(value, define(value, literal(value)));
    if ("slot" in value) this.leaves.set(value, define(value, this.#surroundings.input(value)));
    return `v${value.id}`;
  };

  #assign(targets: readonly Value[], values: readonly Value[]): string[] {
    return targets.map(({ id }, at) => `v${id} = ${this.#name(values[at])};`);
  }

  #statement(it: Statement): string[] {
    const name = this.#name;
    switch (it.kind) {
      case "operation":
        return [define(it, expressionOf(it, it.operands.map(name)))];
      case "load":
        return [define(it, this.#surroundings.access(it.kind, it.array, [name(it.index)]))];
      case "store":
      case "atomicAdd": {
        const call = this.#surroundings.access(it.kind, it.array, [it.index, it.value].map(name));
        return [it.kind === "store" ? `${call};` : define(it, call)];
      }
      case "branch": {
        const side = (block: Block): string[] =>
          indent([...this.block(block), ...this.#assign(it.results, block.yields)]);
        const otherwise = side(it.whenFalse);
        return [
          ...it.results.map(declare),
          `if (${name(it.condition)}) {`,
          ...side(it.whenTrue),
          ...(otherwise.length > 0 ? ["} else {", ...otherwise] : []),
          "}",
        ];
      }
      case "loop":
        return [
          ...it.results.map(declare),
          ...this.#assign(it.results, it.initial),
          "loop {",
          ...indent([
            ...it.variables.map((variable, at) => define(variable, name(it.results[at]))),
            ...this.block(it.body),
            ...this.#assign(it.results, it.body.yields),
            `continuing { break if !${name(it.again)}; }`,
          ]),
          "}",
        ];
    }
  }
}

function declare({ id, type }: Value): string {
  return `var v${id}: ${wgslTypes[type]};`;
}

function define({ id, type }: Value, expression: string): string {
  return `let v${id}: ${wgslTypes[type]} = ${expression};`;
}

function literal({ type, value }: Constant): string {
  if (type === "bool") return String(value !== 0);
  if (type === "int") return String(value | 0);
  const size = Math.abs(value);
  if (Object.is(value, 0) || (size > 1.2e-38 && size < 3.4e38)) return value.toExponential();
  return `real_bits(0x${new Uint32Array(Float32Array.of(value).buffer)[0].toString(16)}u)`;
}

function expressionOf({ operator, type }: Operation, operands: string[]): string {
  const [a, b, c] = operands;
  const hasOwnRules = operator === "min" || operator === "max" || operator === "remainder";
  if (isLibraryFunction(operator) || (hasOwnRules && type === "real")) {
    return `real_${operator}(${operands.join(", ")})`;
  }
  if (operator === "xor" && type === "bool") return `${a} != ${b}`;
  if (infix[operator]) return `${a} ${infix[operator]} ${b}`;
  switch (operator) {
    case "negate":
      return `-${a}`;
    case "not":
      return type === "bool" ? `!${a}` : `~${a}`;
    case "shiftLeft":
      return `${a} << u32(${b})`;
    case "shiftRight":
      return `${a} >> u32(${b})`;
    case "shiftRightUnsigned":
      return `i32(u32(${a}) >> u32(${b}))`;
    case "toReal":
    case "toInt":
      return `${wgslTypes[type]}(${a})`;
    case "select":
      return `select(${c}, ${b}, ${a})`;
    default:
      return `${operator}(${operands.join(", ")})`;
  }
}
