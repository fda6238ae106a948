import { type DeviceArray, type Int, type KernelArray, portable } from "@tenel/device";

/** A portable function of one element of each operand. */
export type ElementFunction = (...values: number[]) => number;

/** A node of a vector expression. */
export type Term =
  | { readonly array: DeviceArray }
  | { readonly scalar: number | Int }
  | { readonly apply: ElementFunction; readonly operands: readonly Term[] };

/** What a kernel needs to evaluate a term. */
export interface Operands {
  readonly arrays: readonly KernelArray[];
  readonly scalars: readonly number[];
  readonly functions: readonly ElementFunction[];
}

export type Evaluate = (index: number, operands: Operands) => number;

export interface FusedTerm {
  readonly evaluate: Evaluate;
  readonly operands: {
    readonly arrays: DeviceArray[];
    readonly scalars: (number | Int)[];
    readonly functions: ElementFunction[];
  };
}

/** Where a value comes from, and its place in that list. */
type Source = readonly [list: "arrays" | "scalars" | "results", at: number];

/** Terms of one shape share their function, so the device compiles that shape once. */
const evaluators = new Map<string, Evaluate>();

/** Splits a term into its operands and one portable function that computes an element of it. */
export function fuse(root: Term): FusedTerm {
  const operands: FusedTerm["operands"] = { arrays: [], scalars: [], functions: [] };
  const steps: Source[][] = [];
  const seen = new Map<Term, Source>();
  const add = (term: Term): Source => {
    if ("array" in term) return ["arrays", operands.arrays.push(term.array) - 1];
    if ("scalar" in term) return ["scalars", operands.scalars.push(term.scalar) - 1];
    steps.push(term.operands.map(visit));
    return ["results", operands.functions.push(term.apply) - 1];
  };
  const visit = (term: Term): Source => {
    const source = seen.get(term) ?? add(term);
    // A shared subexpression is computed once. Arrays are not merged: that would change the shape.
    if ("apply" in term) seen.set(term, source);
    return source;
  };
  const last = visit(root);
  const shape = [...steps, last].join(";");
  const evaluate = evaluators.get(shape) ?? evaluator(steps, last);
  evaluators.set(shape, evaluate);
  return { evaluate, operands };
}

function evaluator(steps: Source[][], last: Source): Evaluate {
  return portable({ steps, last }, ({ steps, last }): Evaluate => {
    return (index, { arrays, scalars, functions }) => {
      const results: number[] = [];
      const get = ([list, at]: Source): number =>
        list === "arrays" ? arrays[at][index] : list === "scalars" ? scalars[at] : results[at];
      steps.forEach((sources, step) => {
        results.push(functions[step](...sources.map((source) => get(source))));
      });
      return get(last);
    };
  });
}
