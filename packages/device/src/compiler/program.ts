/**
 * The typed form between the kernel language and the back ends. Every value is defined once, and
 * is visible in the rest of its block and in the blocks nested there.
 *
 * A program describes one index of a launch, until `vectorise` widens it to several.
 */
import type { ElementType, Precision } from "../element-types.ts";

/** `int` is a signed 32-bit integer that wraps; `real` has the program's precision. */
export type Type = "bool" | "int" | "real";

/** Functions of reals that a back end takes from a maths library. */
const libraryFunctions = [
  "exp",
  "expm1",
  "log",
  "log1p",
  "log2",
  "log10",
  "pow",
  "cbrt",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "atan2",
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "acosh",
  "atanh",
] as const;

export type LibraryFunction = (typeof libraryFunctions)[number];

/** No operator traps. Operands have one type, except for the condition of `select`. */
export type Operator =
  | ("add" | "subtract" | "multiply" | "negate" | "abs")
  // NaN in either operand gives NaN.
  | ("min" | "max")
  // Both round towards zero, as in JavaScript. An integer divided by zero gives any value.
  | ("divide" | "remainder")
  // Reals only.
  | ("sqrt" | "floor" | LibraryFunction)
  // Bitwise on integers, logical on booleans.
  | ("and" | "or" | "xor" | "not")
  // The count is from 0 to 31.
  | ("shiftLeft" | "shiftRight" | "shiftRightUnsigned")
  | ("less" | "lessOrEqual" | "equal")
  // `toInt` rounds towards zero; out of range it gives any value.
  | ("toReal" | "toInt")
  | "select"
  // In vectorised programs only: x in every lane; x, x + 1, …; whether any lane is true.
  | ("splat" | "ramp" | "any");

interface Typed {
  readonly id: number;
  readonly type: Type;
  /** One element per lane. The operands of an elementwise operation agree in this. */
  readonly isVector: boolean;
}

export interface Constant extends Typed {
  readonly kind: "constant";
  /** 0 or 1 for a boolean. */
  readonly value: number;
}

/** A scalar argument, a launch index (of the first lane, if vectorised), or an index's extent. */
export interface Input extends Typed {
  readonly kind: "scalar" | "index" | "extent";
  readonly slot: number;
}

/** Defined by the branch or loop that lists it. */
export interface Variable extends Typed {
  readonly kind: "variable";
}

export interface Operation extends Typed {
  readonly kind: "operation";
  readonly operator: Operator;
  readonly operands: readonly Value[];
}

/**
 * Converts from the array's element type. A vector load with a scalar index reads neighbouring
 * elements, and may reach up to a vector past either end of the array. A gather reads element 0,
 * even of an empty array, in idle lanes.
 */
export interface Load extends Typed {
  readonly kind: "load";
  readonly array: number;
  readonly index: Value;
}

/** A vector store with a scalar index writes neighbouring elements. */
export interface Store {
  readonly kind: "store";
  readonly array: number;
  readonly index: Value;
  readonly value: Value;
  /** For a vector store, the lanes that write; there may be none. The rest touch no memory. */
  readonly mask?: Value;
}

/** Its own value is the element before the addition. If vectorised, all operands are vectors. */
export interface AtomicAdd extends Typed, Omit<Store, "kind"> {
  readonly kind: "atomicAdd";
}

export interface Block {
  readonly statements: readonly Statement[];
  readonly yields: readonly Value[];
}

/** Runs one block, whose yields become the results. The condition is never a vector. */
export interface Branch {
  readonly kind: "branch";
  readonly condition: Value;
  readonly whenTrue: Block;
  readonly whenFalse: Block;
  readonly results: readonly Variable[];
}

/**
 * Runs the body at least once. Its yields are the variables of the next trip while `again`, which
 * is never a vector, holds; the last yields are the results.
 */
export interface Loop {
  readonly kind: "loop";
  readonly variables: readonly Variable[];
  readonly initial: readonly Value[];
  readonly body: Block;
  readonly again: Value;
  readonly results: readonly Variable[];
}

export type Value = Constant | Input | Variable | Operation | Load | AtomicAdd;
export type Statement = Operation | Load | Store | AtomicAdd | Branch | Loop;

export interface Target {
  /** The number of launch indices. */
  readonly rank: number;
  readonly precision: Precision;
  readonly vectorize: boolean;
}

export interface Program extends Target {
  /** By slot. */
  readonly arrays: readonly ElementType[];
  readonly scalars: readonly Type[];
  readonly body: Block;
}

/** Every statement of a block, with those of nested blocks. */
export function* allStatements(block: Block): Generator<Statement> {
  for (const statement of block.statements) {
    yield statement;
    for (const nested of blocksOf(statement)) yield* allStatements(nested);
  }
}

export function blocksOf(statement: Statement): Block[] {
  if (statement.kind === "branch") return [statement.whenTrue, statement.whenFalse];
  return statement.kind === "loop" ? [statement.body] : [];
}

export function isLibraryFunction(operator: string): operator is LibraryFunction {
  return (libraryFunctions as readonly string[]).includes(operator);
}
