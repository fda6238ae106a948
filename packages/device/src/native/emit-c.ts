import { indent } from "../compiler/print.ts";
import type {
  AtomicAdd,
  Block,
  Load,
  Loop,
  Program,
  Statement,
  Store,
  Value,
} from "../compiler/program.ts";
import { expressionOf, nameOf, typeOf } from "./c-expressions.ts";
import { prelude } from "./c-prelude.ts";
import { type Access, planStreams, runKey, type StreamPlan } from "./streams.ts";
import type { VectorUnit } from "./toolchain.ts";

const prefetchBytes = 256;
/** How far ahead a side path prefetches. */
const visitsAhead = 3;

/**
 * C for a program, vectorised if the unit has several lanes. It defines `kernel`, which runs the
 * items from `begin` to `end`; an item is one vector of a row. The parameters are the three
 * extents, the arrays' addresses and the scalars.
 */
export function emitC(program: Program, unit: VectorUnit): string {
  const { arrays, scalars } = program;
  const plan = planStreams(program.body);
  const declarations = [
    "const int extent0 = p[0], extent1 = p[1];",
    ...arrays.map((type, slot) => `${type} *const array${slot} = (void *)(i64)p[${3 + slot}];`),
    ...scalars.map((type, slot) => `const ${type} scalar${slot} = p[${3 + arrays.length + slot}];`),
    // From memory each takes one instruction. The compiler would add, widen and spill instead.
    ...[...plan.bases.values()].map(
      ({ name, array, offset }) =>
        `${arrays[array]} *volatile const ${name} = array${array} + ${nameOf(offset)};`,
    ),
    ...[...plan.sidePaths.values()].map((name) => `volatile int ${name} = 0;`),
  ];
  const body = new Emitter(program, unit, plan).block(program.body);
  return `${prelude(program, unit)}
void kernel(const double *p, i64 begin, i64 end) {
${indent(declarations).join("\n")}
  const i64 items_per_row = (extent0 + ${unit.lanes - 1}) / ${unit.lanes};
  for (i64 row = begin / items_per_row; row * items_per_row < end; row++) {
    const int index1 = row % extent1, index2 = row / extent1;
    const i64 from = begin - row * items_per_row, to = end - row * items_per_row;
    const int stop = (to < items_per_row ? to : items_per_row) * ${unit.lanes};
    for (int index0 = (from > 0 ? from : 0) * ${unit.lanes}; index0 < stop; index0 += ${unit.lanes}) {
${indent(indent(indent(body))).join("\n")}
    }
  }
}
`;
}

function define(value: Value, expression: string): string {
  return `${typeOf(value)} ${nameOf(value)} = ${expression};`;
}

function assignAll(targets: readonly Value[], values: readonly Value[]): string[] {
  return targets.map((target, at) => `${nameOf(target)} = ${nameOf(values[at])};`);
}

/**
 * Loops that walk on from a stored offset, as along sparse rows, outrun the CPU's own prefetching.
 * Those of vectors prefetch on every trip, and those of scalars once.
 */
function listPrefetches({ variables, initial, body }: Loop, ofVectors: boolean): string[] {
  return body.statements.flatMap((it) => {
    if (it.kind !== "load" || it.isVector !== ofVectors || it.index.isVector) return [];
    const { index } = it;
    const terms = index.kind === "operation" && index.operator === "add" ? index.operands : [index];
    const at = variables.findIndex((variable) => terms.includes(variable));
    if (initial[at]?.kind !== "load") return [];
    const position = nameOf((ofVectors ? variables : initial)[at]);
    return [`__builtin_prefetch(array${it.array} + ${position} + 256);`];
  });
}

class Emitter {
  readonly #program: Program;
  readonly #unit: VectorUnit;
  readonly #plan: StreamPlan;

  constructor(program: Program, unit: VectorUnit, plan: StreamPlan) {
    this.#program = program;
    this.#unit = unit;
    this.#plan = plan;
  }

  block({ statements }: Block): string[] {
    return statements.flatMap((it) => [
      ...this.#statement(it),
      ...this.#sidePrefetch(it),
      ...this.#prefetchesAfter(it),
    ]);
  }

  #statement(it: Statement): string[] {
    switch (it.kind) {
      case "operation":
        return [define(it, expressionOf(it, this.#program.precision))];
      case "load":
        return [define(it, this.#load(it))];
      case "store":
        return [`${this.#store(it)};`];
      case "atomicAdd":
        return [define(it, this.#atomicAdd(it))];
      case "branch": {
        const side = (block: Block): string[] =>
          indent([...this.block(block), ...assignAll(it.results, block.yields)]);
        return [
          ...it.results.map((result) => `${typeOf(result)} ${nameOf(result)};`),
          `if (${nameOf(it.condition)}) {`,
          ...side(it.whenTrue),
          "} else {",
          ...side(it.whenFalse),
          "}",
        ];
      }
      case "loop":
        // The results hold the next trip's values, so that variables can swap.
        return [
          ...it.results.map((result, at) => define(result, nameOf(it.initial[at]))),
          ...listPrefetches(it, false),
          "for (;;) {",
          ...indent([
            ...it.variables.map((variable, at) => define(variable, nameOf(it.results[at]))),
            ...listPrefetches(it, true),
            ...this.block(it.body),
            ...assignAll(it.results, it.body.yields),
            `if (!${nameOf(it.again)}) break;`,
          ]),
          "}",
        ];
    }
  }

  #load(load: Load): string {
    const [array, index] = [`array${load.array}`, nameOf(load.index)];
    if (!load.isVector) return `*(${this.#address(load)})`;
    const type = this.#program.arrays[load.array];
    const elements = load.index.isVector
      ? `gather_${type}(${array}, ${index})`
      : `load_${type}(${this.#address(load)})`;
    return `CONVERT(${elements}, ${typeOf(load)})`;
  }

  #store(store: Store): string {
    const [array, index, value] = [`array${store.array}`, nameOf(store.index), nameOf(store.value)];
    if (!store.mask) return `*(${this.#address(store)}) = ${value}`;
    const type = this.#program.arrays[store.array];
    const rest = `CONVERT(${value}, v${type}), ${nameOf(store.mask)}`;
    return store.index.isVector
      ? `scatter_${type}(${array}, ${index}, ${rest})`
      : `store_${type}(${this.#address(store)}, ${rest})`;
  }

  #atomicAdd(add: AtomicAdd): string {
    const [array, index, value] = [`array${add.array}`, nameOf(add.index), nameOf(add.value)];
    const type = this.#program.arrays[add.array];
    if (!add.mask) return `atomic_add_${type}(${array} + ${index}, ${value})`;
    const args = `${array}, ${index}, CONVERT(${value}, v${type}), ${nameOf(add.mask)}`;
    return `CONVERT(vatomic_add_${type}(${args}), ${typeOf(add)})`;
  }

  #address(access: Access): string {
    const base = this.#plan.bases.get(runKey(access));
    if (base) return `${base.name} + index0`;
    // Integers wrap, so the C compiler would not fold a constant offset into the address itself.
    const { index } = access;
    const isOffset =
      index.kind === "operation" &&
      index.operator === "add" &&
      index.operands.some(({ kind }) => kind === "constant");
    return [`array${access.array}`, ...(isOffset ? index.operands : [index]).map(nameOf)].join(
      " + ",
    );
  }

  /** Expects the next visits as far apart as the last two, as they are at the ends of rows. */
  #sidePrefetch(it: Statement): string[] {
    const last = this.#plan.sidePaths.get(it);
    if (!last) return [];
    const address = `${this.#address(it as Access)} + ${visitsAhead} * (index0 - ${last})`;
    return [`__builtin_prefetch(${address});`, `${last} = index0;`];
  }

  /** On x86 a prefetch names the value before it, or the compiler would gather them at the top. */
  #prefetchesAfter(anchor: Statement): string[] {
    return (this.#plan.prefetches.get(anchor) ?? []).map((stream) => {
      const address = `(char *)(${this.#address(stream)}) + ${prefetchBytes}`;
      return this.#unit.instructionSet === "portable"
        ? `__builtin_prefetch(${address});`
        : `__asm__ volatile("prefetcht0 %1" : "+v"(${nameOf(anchor as Value)}) : "m"(*(${address})));`;
    });
  }
}
