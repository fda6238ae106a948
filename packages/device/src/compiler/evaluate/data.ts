/** What an expression of a kernel can stand for while it is being compiled. */
import type { Function as FunctionNode } from "acorn";
import type { Callable } from "../../portable.ts";
import type { Value } from "../program.ts";
import type { Environment } from "./environment.ts";

/** A place that can be assigned to: a variable, an element or a property. */
export interface Cell {
  value: Datum;
  readonly birth: number;
}

/** A local list or object. It exists only in the compiler: its elements become registers. */
export interface Aggregate {
  readonly kind: "list" | "record";
  readonly cells: Map<string, Cell>;
  readonly birth: number;
  /** Why it must not be changed. */
  readOnly: string | undefined;
}

/** An element of a local list, picked by an index that is known only at run time. */
export interface Choice {
  readonly kind: "choice";
  readonly index: Value;
  readonly options: readonly Datum[];
}

/** A device array. */
export interface Buffer {
  readonly kind: "buffer";
  readonly slot: number;
  readonly elements: "int" | "real";
  readonly length: Value;
  readonly name: string;
}

export interface Closure {
  readonly kind: "closure";
  readonly node: FunctionNode;
  readonly environment: Environment;
}

/** A function from a scope or an argument, not parsed yet. */
export interface HostFunction {
  readonly kind: "hostFunction";
  readonly callable: Callable;
}

/** A function that the compiler implements. */
export interface Builtin {
  readonly kind: "builtin";
  apply(args: Datum[]): Datum;
  member?(name: string): Datum;
}

export interface Text {
  readonly kind: "text";
  readonly value: string;
}

/** Something that has no run-time form. It is an error only if it is used. */
export interface Unusable {
  readonly kind: "unusable";
  readonly problem: string;
  readonly fix: string;
}

/** `undefined` and `null`. */
export const nothing = { kind: "nothing" } as const;

/** A result on a path that never looks at it, so that any value will do. */
export const unset = { kind: "unset" } as const;

export type Datum =
  | Value
  | Aggregate
  | Choice
  | Buffer
  | Closure
  | HostFunction
  | Builtin
  | Text
  | Unusable
  | typeof nothing
  | typeof unset;

export function isValue(datum: Datum): datum is Value {
  return "id" in datum;
}

export function isAggregate(datum: Datum): datum is Aggregate {
  return "cells" in datum;
}

export function isFunction(datum: Datum): datum is Closure | HostFunction | Builtin {
  return datum.kind === "closure" || datum.kind === "hostFunction" || datum.kind === "builtin";
}

export function text(value: string): Text {
  return { kind: "text", value };
}

export function unusable(problem: string, fix: string): Unusable {
  return { kind: "unusable", problem, fix };
}

/** For messages: "a list", "undefined". */
export function describe(datum: Datum): string {
  if (isValue(datum)) return datum.type === "bool" ? "a boolean" : "a number";
  if (isFunction(datum)) return "a function";
  if (datum.kind === "buffer") return `the device array "${datum.name}"`;
  if (datum.kind === "text") return "a string";
  if (datum.kind === "record") return "an object";
  return datum.kind === "list" || datum.kind === "choice" ? "a list" : "undefined";
}
