import { Builder, type Draft } from "./builder.ts";
import { estimateCost } from "./cost.ts";
import { removeDeadCode } from "./optimise.ts";
import type { Block, Branch, Loop, Program, Statement, Value } from "./program.ts";
import { analyseShapes, type Shape } from "./shapes.ts";

const unguardedCost = 16;

/**
 * Rewrites a program to handle a run of neighbouring first indices at once, for any number of
 * lanes. Uniform values stay scalars, and so do unit-stride ones, which stand for their first lane.
 * Where lanes disagree on a condition, each side runs under a mask.
 */
export function vectorise(program: Program): Program {
  return { ...program, body: removeDeadCode(new Vectoriser(program.body).result) };
}

class Vectoriser {
  readonly result: Block;
  readonly #builder = new Builder();
  readonly #rewritten = new Map<Value, Value>();
  readonly #shapeOf: (value: Value) => Shape;

  constructor(body: Block) {
    const builder = this.#builder;
    this.#shapeOf = analyseShapes(body);
    const inRange = builder.operation(
      "less",
      builder.operation("ramp", builder.input("index", 0)),
      builder.operation("splat", builder.input("extent", 0)),
    );
    this.#statements(body, inRange);
    this.result = builder.current;
  }

  /** The new form of an old value: a scalar unless the value is varying. */
  #narrow(value: Value): Value {
    if (value.kind === "constant") return this.#builder.constant(value.type, value.value);
    if ("slot" in value) return this.#builder.input(value.kind, value.slot, value.type);
    return this.#rewritten.get(value) as Value;
  }

  #wide(value: Value): Value {
    const shape = this.#shapeOf(value);
    if (shape === "varying") return this.#narrow(value);
    return this.#builder.operation(shape === "uniform" ? "splat" : "ramp", this.#narrow(value));
  }

  /** An old value in the form that `like` takes. */
  #as(like: Value, value: Value): Value {
    return this.#shapeOf(like) === "varying" ? this.#wide(value) : this.#narrow(value);
  }

  #zeros({ type }: Value): Value {
    return this.#builder.operation("splat", this.#builder.constant(type, 0));
  }

  #define(olds: readonly Value[], news: readonly Value[]): void {
    for (const [at, old] of olds.entries()) this.#rewritten.set(old, news[at]);
  }

  #statements(block: Block, mask: Value): void {
    for (const statement of block.statements) this.#statement(statement, mask);
  }

  #statement(statement: Statement, mask: Value): void {
    const builder = this.#builder;
    if (statement.kind === "branch") {
      this.#define(statement.results, this.#branch(statement, mask));
    } else if (statement.kind === "loop") {
      this.#define(statement.results, this.#loop(statement, mask));
    } else if (statement.kind === "operation") {
      const operands = statement.operands.map((operand) => this.#as(statement, operand));
      this.#rewritten.set(statement, builder.operation(statement.operator, ...operands));
    } else if (statement.kind === "load") {
      const shape = this.#shapeOf(statement.index);
      let index = this.#narrow(statement.index);
      if (shape === "varying") index = builder.operation("select", mask, index, this.#zeros(index));
      const { array, type } = statement;
      this.#rewritten.set(statement, builder.load(array, type, index, shape !== "uniform"));
    } else {
      const isRun = statement.kind === "store" && this.#shapeOf(statement.index) === "unitStride";
      const index = isRun ? this.#narrow(statement.index) : this.#wide(statement.index);
      const store = { array: statement.array, index, value: this.#wide(statement.value), mask };
      if (statement.kind === "store") builder.store(store);
      else this.#rewritten.set(statement, builder.atomicAdd(store));
    }
  }

  /** A block under a mask, with its yields in the form of the results that they become. */
  #block(block: Block, mask: Value, results: readonly Value[]): Draft {
    const draft = this.#builder.draft();
    this.#builder.within(draft, () => {
      this.#statements(block, mask);
      draft.yields = block.yields.map((value, at) => this.#as(results[at], value));
    });
    return draft;
  }

  #branch({ condition, whenTrue, whenFalse, results }: Branch, mask: Value): readonly Value[] {
    const builder = this.#builder;
    const taken = this.#narrow(condition);
    if (!taken.isVector) {
      const first = this.#block(whenTrue, mask, results);
      return builder.branch(taken, first, this.#block(whenFalse, mask, results));
    }
    // A side that only hands on earlier values goes first, and so needs no select of its own.
    const sides = [whenFalse, whenTrue];
    if (whenTrue.statements.length === 0) sides.reverse();
    let merged: readonly Value[] | undefined;
    for (const block of sides) {
      const lanes = block === whenTrue ? taken : builder.operation("not", taken);
      merged = this.#side(block, lanes, mask, results, merged);
    }
    return merged as readonly Value[];
  }

  /**
   * One side of a divergent branch, whose yields replace `others` in its `lanes`. It is skipped
   * when no lane takes it, which makes loads safe and a rare side free.
   */
  #side(
    block: Block,
    lanes: Value,
    outerMask: Value,
    results: readonly Value[],
    others: readonly Value[] | undefined,
  ): readonly Value[] {
    const builder = this.#builder;
    const mask = builder.operation("and", outerMask, lanes);
    const draft = this.#block(block, mask, results);
    const isHarmless = draft.statements.every(
      (it) => it.kind === "operation" || (it.kind === "store" && !it.index.isVector),
    );
    const isCheap = isHarmless && estimateCost(draft) <= unguardedCost;
    const merge = (): readonly Value[] =>
      draft.yields.map((value, at) =>
        others ? builder.operation("select", lanes, value, others[at]) : value,
      );
    if (isCheap) {
      builder.inline(draft);
      return merge();
    }
    draft.yields = [...builder.within(draft, merge)];
    const skipped = builder.draft();
    skipped.yields = results.map((result, at) => others?.[at] ?? this.#zeros(result));
    return builder.branch(builder.operation("any", mask), draft, skipped);
  }

  #loop(loop: Loop, mask: Value): readonly Value[] {
    const builder = this.#builder;
    const initial = loop.initial.map((value, at) => this.#as(loop.variables[at], value));
    const variables = initial.map(({ type, isVector }) => builder.variable(type, isVector));
    this.#define(loop.variables, variables);
    const body = builder.draftLoopBody();
    const trip = (lanes: Value): Value => {
      this.#statements(loop.body, lanes);
      body.yields = loop.body.yields.map((value, at) => this.#as(loop.variables[at], value));
      return this.#narrow(loop.again);
    };
    if (this.#shapeOf(loop.again) === "uniform") {
      const again = builder.within(body, () => trip(mask));
      return builder.loop(variables, initial, body, again);
    }

    // The variables run on in lanes that have left, so that a counter stays uniform. Each lane's
    // results are kept apart, as they were on its last trip.
    const running = builder.variable("bool", true);
    const kept = loop.results.map(({ type }) => builder.variable(type, true));
    const again = builder.within(body, () => {
      const staying = builder.operation("and", running, trip(running));
      const latest = loop.body.yields.map((value, at) =>
        builder.operation("select", running, this.#wide(value), kept[at]),
      );
      body.yields.push(staying, ...latest);
      return builder.operation("any", staying);
    });
    const start = [...initial, mask, ...kept.map((variable) => this.#zeros(variable))];
    const results = builder.loop([...variables, running, ...kept], start, body, again);
    return results.slice(variables.length + 1);
  }
}
