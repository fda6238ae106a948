import { operandsOf } from "../compiler/optimise.ts";
import {
  allStatements,
  type Block,
  type Program,
  type Statement,
  type Store,
  type Value,
} from "../compiler/program.ts";
import { Accesses } from "./accesses.ts";
import { expressionOf, importFor } from "./expressions.ts";
import {
  doWhile,
  get,
  type Import,
  type Instruction,
  i32,
  type KernelModule,
  op,
  pin,
  set,
  when,
} from "./syntax.ts";
import { convert, Values } from "./values.ts";

/**
 * The module for a program that handles `width` indices at once. Its `kernel` runs the items from
 * `begin` to `end`, of which there is at least one, and finds its parameters at address 0.
 */
export function emitWasm(program: Program, width: number, isShared: boolean): KernelModule {
  const values = new Values(program.precision);
  const parameters = readParameters(values, program);
  const item = new Emitter(values, program).block(program.body);
  return {
    isShared,
    imports: importsOf(program.body),
    parameters: new Map([
      ["begin", "f64"],
      ["end", "f64"],
    ]),
    body: [...parameters, ...forEachItem(values, width, item)],
    locals: values.locals,
  };
}

function importsOf(body: Block): Import[] {
  const used = [...allStatements(body)].flatMap(
    (it) => (it.kind === "operation" && importFor(it)) || [],
  );
  return [...new Map(used.map((it) => [it.name, it])).values()];
}

/** The conversions are those that can trap: V8 would move the saturating ones into the loop. */
function readParameters(values: Values, { arrays, scalars, precision }: Program): Instruction[] {
  const parameter = (at: number): Instruction => op("f64.load", i32(8 * at));
  const integer = (local: string, at: number, sign: "s" | "u"): Instruction =>
    values.define(local, "i32", op(`i32.trunc_f64_${sign}`, parameter(at)));
  return [
    ...[0, 1].map((axis) => integer(`extent${axis}`, axis, "s")),
    ...arrays.map((_, slot) => integer(`array${slot}`, 3 + slot, "u")),
    ...scalars.map((type, slot) => {
      const [local, at] = [`scalar${slot}`, 3 + arrays.length + slot];
      if (type !== "real") return integer(local, at, "s");
      return values.define(local, precision, convert("f64", precision, parameter(at)));
    }),
  ];
}

/** The loops over rows and along them. Only the count of all items can pass 32 bits. */
function forEachItem(values: Values, width: number, item: Instruction[]): Instruction[] {
  const long = (it: Instruction): Instruction => op("i64.extend_i32_s", it);
  const indexOf = (items: Instruction): Instruction =>
    op("i32.mul", op("i32.wrap_i64", items), i32(width));
  const advance = (local: string, step: number): Instruction =>
    set(local, op("i32.add", get(local), i32(step)));
  const [begin, end] = ["begin", "end"].map((it) => op("i64.trunc_f64_s", get(it)));
  const [perRow, row, left] = ["itemsPerRow", "firstRow", "itemsLeft"].map(get);
  const rows = long(get("extent1"));
  const padded = op("i32.add", get("extent0"), i32(width - 1));
  return [
    values.define("itemsPerRow", "i64", long(op("i32.div_u", padded, i32(width)))),
    values.define("firstRow", "i64", op("i64.div_s", begin, perRow)),
    // Counted from the start of the current row.
    values.define("itemsLeft", "i64", op("i64.sub", end, op("i64.mul", row, perRow))),
    values.define("index0", "i32", indexOf(op("i64.rem_s", begin, perRow))),
    values.define("index1", "i32", op("i32.wrap_i64", op("i64.rem_s", row, rows))),
    values.define("index2", "i32", op("i32.wrap_i64", op("i64.div_s", row, rows))),
    doWhile(
      [
        values.define(
          "stop",
          "i32",
          indexOf(op("select", left, perRow, op("i64.lt_s", left, perRow))),
        ),
        doWhile([...item, advance("index0", width)], op("i32.lt_s", get("index0"), get("stop"))),
        set("index0", i32(0)),
        advance("index1", 1),
        when(op("i32.eq", get("index1"), get("extent1")), [
          set("index1", i32(0)),
          advance("index2", 1),
        ]),
        set("itemsLeft", op("i64.sub", left, perRow)),
      ],
      op("i64.lt_s", op("i64.const", 0), left),
    ),
  ];
}

function isVectorArithmetic(it: Statement): boolean {
  return it.kind === "operation" && it.isVector && it.type === "real" && it.operator !== "splat";
}

/** The operands of statements, and of all that is nested in them. */
function usedBy(statements: readonly Statement[]): Value[] {
  return [...allStatements({ statements, yields: [] })].flatMap(operandsOf);
}

class Emitter {
  readonly #values: Values;
  readonly #accesses: Accesses;

  constructor(values: Values, program: Program) {
    this.#values = values;
    this.#accesses = new Accesses(values, program.arrays);
  }

  block({ statements }: Block): Instruction[] {
    const code: Instruction[] = [];
    // Stores wait for the next ones with the same mask, so that it is tested once for them all.
    const waiting: Store[] = [];
    const unpinned = new Set<Value | Statement>(statements.filter(isVectorArithmetic));
    const pinFor = (users: readonly Statement[]): void => {
      for (const value of usedBy(users))
        if (unpinned.delete(value)) code.push(pin(this.#values.get(value)));
    };
    const flush = (): void => {
      if (waiting.length === 0) return;
      pinFor(waiting);
      code.push(...this.#accesses.stores(waiting.splice(0)));
    };
    for (const it of statements) {
      const mayPass = it.kind === "store" ? it.mask === waiting[0]?.mask : it.kind === "operation";
      if (!mayPass) flush();
      if (it.kind === "branch") pinFor([it]);
      if (it.kind === "store") waiting.push(it);
      else code.push(...this.#statement(it));
    }
    flush();
    return code;
  }

  #statement(it: Exclude<Statement, Store>): Instruction[] {
    const values = this.#values;
    switch (it.kind) {
      case "operation":
        return [values.set(it, expressionOf(values, it))];
      case "load":
        return [values.set(it, this.#accesses.load(it))];
      case "atomicAdd":
        return this.#accesses.atomicAdd(it);
      case "branch": {
        const side = (block: Block): Instruction[] => [
          ...this.block(block),
          ...this.#assignAll(it.results, block.yields),
        ];
        return [when(values.get(it.condition), side(it.whenTrue), side(it.whenFalse))];
      }
      case "loop": {
        // The results hold the next trip's values, so that variables can swap.
        const trip = [
          ...this.#assignAll(it.variables, it.results),
          ...this.block(it.body),
          ...this.#assignAll(it.results, it.body.yields),
        ];
        return [...this.#assignAll(it.results, it.initial), doWhile(trip, values.get(it.again))];
      }
    }
  }

  #assignAll(targets: readonly Value[], sources: readonly Value[]): Instruction[] {
    return targets.map((target, at) => this.#values.set(target, this.#values.get(sources[at])));
  }
}
