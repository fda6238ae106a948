/** The part of WebAssembly that kernels need, as the trees of its folded text format. */
import { indent } from "../compiler/print.ts";

export type ValueType = "i32" | "i64" | "f32" | "f64" | "v128";

/** A number, or the name of a local or an imported function. */
export type Immediate = number | string;

export interface Instruction {
  readonly name: string;
  readonly immediates: readonly Immediate[];
  readonly operands: readonly Instruction[];
  /** The body of a `loop`, or the two sides of an `if`. */
  readonly blocks?: readonly (readonly Instruction[])[];
}

/** A function of the host from doubles to a double. */
export interface Import {
  readonly namespace: string;
  readonly name: string;
  readonly arity: number;
}

/** A module that imports `tenel.memory` and exports one function, `kernel`, with no result. */
export interface KernelModule {
  readonly isShared: boolean;
  readonly imports: readonly Import[];
  readonly parameters: ReadonlyMap<string, ValueType>;
  readonly locals: ReadonlyMap<string, ValueType>;
  readonly body: readonly Instruction[];
}

export const pageBytes = 2 ** 16;
export const maxPages = 2 ** 16;

/** An instruction with its immediates and operands. */
export function op(name: string, ...parts: (Immediate | Instruction)[]): Instruction {
  return {
    name,
    immediates: parts.filter((part) => typeof part !== "object"),
    operands: parts.filter((part) => typeof part === "object"),
  };
}

export function i32(value: number): Instruction {
  return op("i32.const", value);
}

export function get(local: string): Instruction {
  return op("local.get", local);
}

export function set(local: string, value: Instruction): Instruction {
  return op("local.set", local, value);
}

/**
 * Has a vector computed here, by writing it to the module's one global. V8 would otherwise copy
 * all the arithmetic that leads to it into every branch that uses it.
 */
export function pin(vector: Instruction): Instruction {
  return op("global.set", 0, vector);
}

export function when(
  condition: Instruction,
  whenTrue: readonly Instruction[],
  whenFalse: readonly Instruction[] = [],
): Instruction {
  return { ...op("if", condition), blocks: [whenTrue, whenFalse] };
}

export function doWhile(body: readonly Instruction[], again: Instruction): Instruction {
  return { ...op("loop"), blocks: [[...body, op("br_if", 0, again)]] };
}

/** The module in the text format. */
export function printModule(module: KernelModule): string {
  const declare = (kind: string, variables: KernelModule["locals"]): string[] =>
    [...variables].map(([name, type]) => `(${kind} $${name} ${type})`);
  const imports = module.imports.map(
    ({ namespace, name, arity }) =>
      `(import "${namespace}" "${name}" (func $${name} (param${" f64".repeat(arity)}) (result f64)))`,
  );
  const lines = [
    `(import "tenel" "memory" (memory 1 ${maxPages}${module.isShared ? " shared" : ""}))`,
    ...imports,
    "(global (mut v128) (v128.const i32x4 0 0 0 0))",
    `(func (export "kernel") ${declare("param", module.parameters).join(" ")}`,
    ...indent([...declare("local", module.locals), ...module.body.flatMap(printStatement)]),
    ")",
  ];
  return `(module\n${indent(lines).join("\n")}\n)\n`;
}

function printStatement(it: Instruction): string[] {
  if (!it.blocks) return [printExpression(it)];
  const [first, second] = it.blocks.map((block) => indent(block.flatMap(printStatement)));
  if (it.name === "loop") return ["(loop", ...first, ")"];
  const otherwise = second.length > 0 ? [") (else", ...second] : [];
  return [`(if ${printExpression(it.operands[0])} (then`, ...first, ...otherwise, "))"];
}

function printExpression({ name, immediates, operands }: Instruction): string {
  const shape = name === "v128.const" ? ["i32x4"] : [];
  const parts = [name, ...shape, ...immediates.map(printImmediate)];
  return `(${[...parts, ...operands.map(printExpression)].join(" ")})`;
}

function printImmediate(immediate: Immediate): string {
  if (typeof immediate === "string") return `$${immediate}`;
  if (Object.is(immediate, -0)) return "-0";
  return String(immediate).replace("Infinity", "inf").replace("NaN", "nan");
}
