import { remember } from "../kernel-cache.ts";
import { isCheap } from "./cost.ts";
import type {
  Constant,
  Input,
  Operator,
  Statement,
  Store,
  Type,
  Value,
  Variable,
} from "./program.ts";
import { simplify } from "./simplify.ts";

/** A block that is still being written. */
export interface Draft {
  readonly parent: Draft | undefined;
  readonly statements: Statement[];
  /** The values computed here, by what they compute. */
  readonly known: Map<string, Value>;
  yields: Value[];
}

const commutative = new Set<Operator>(["add", "multiply", "and", "or", "xor", "equal"]);

/** Writes a program, simplifying each operation and sharing those that repeat. */
export class Builder {
  #current: Draft = { parent: undefined, statements: [], known: new Map(), yields: [] };
  readonly #leaves = new Map<string, Value>();
  #nextId = 0;
  /** Changes whenever memory may have, so that a load is shared only between two stores. */
  #epoch = 0;

  get current(): Draft {
    return this.#current;
  }

  constant(type: Type, value: number): Constant {
    const key = `${type} ${Object.is(value, -0) ? "-0" : value}`;
    return remember(this.#leaves, key, () => ({
      kind: "constant" as const,
      ...this.#typed(type, false),
      value,
    })) as Constant;
  }

  input(kind: Input["kind"], slot: number, type: Type = "int"): Value {
    return remember(this.#leaves, `${kind} ${slot}`, () => ({
      kind,
      ...this.#typed(type, false),
      slot,
    }));
  }

  variable(type: Type, isVector = false): Variable {
    return { kind: "variable", ...this.#typed(type, isVector) };
  }

  operation(operator: Operator, ...operands: Value[]): Value {
    const simpler = simplify(this, operator, operands);
    if (simpler) return simpler;
    const ids = operands.map(({ id }) => id);
    if (commutative.has(operator)) ids.sort((a, b) => a - b);
    return this.verbatim(`${operator} ${ids}`, operator, operands);
  }

  /** An operation that is not simplified, and is shared only with those of the same key. */
  verbatim(key: string, operator: Operator, operands: readonly Value[]): Value {
    const last = operands[operands.length - 1];
    const isVector = operator === "splat" || operator === "ramp" || last.isVector;
    return this.#shared(key, () => ({
      kind: "operation",
      ...this.#typed(resultType(operator, last.type), isVector && operator !== "any"),
      operator,
      operands,
    }));
  }

  load(array: number, type: Type, index: Value, isVector = false): Value {
    return this.#shared(`load ${array} ${index.id} ${isVector} ${this.#epoch}`, () => ({
      kind: "load",
      ...this.#typed(type, isVector),
      array,
      index,
    }));
  }

  store(store: Omit<Store, "kind">): void {
    this.#epoch++;
    this.#current.statements.push({ ...store, kind: "store" });
  }

  atomicAdd(store: Omit<Store, "kind">): Value {
    this.#epoch++;
    const { type, isVector } = store.value;
    const statement = { ...store, kind: "atomicAdd" as const, ...this.#typed(type, isVector) };
    this.#current.statements.push(statement);
    return statement;
  }

  /** A block nested in the current one, to be filled by `within`. */
  draft(): Draft {
    return { parent: this.#current, statements: [], known: new Map(), yields: [] };
  }

  /** A draft for `loop`: a later trip sees the stores of an earlier one. */
  draftLoopBody(): Draft {
    this.#epoch++;
    return this.draft();
  }

  within<T>(draft: Draft, write: () => T): T {
    const outer = this.#current;
    this.#current = draft;
    try {
      return write();
    } finally {
      this.#current = outer;
    }
  }

  /** Moves the statements of a draft into the current block. */
  inline(draft: Draft): void {
    for (const statement of draft.statements) this.#current.statements.push(statement);
    for (const [key, value] of draft.known) this.#current.known.set(key, value);
  }

  /** Where both sides are a little arithmetic, both are computed and the results selected. */
  branch(condition: Value, whenTrue: Draft, whenFalse: Draft): readonly Value[] {
    if (isCheap(whenTrue) && isCheap(whenFalse)) {
      this.inline(whenTrue);
      this.inline(whenFalse);
      return whenTrue.yields.map((a, at) => {
        const lanes = a.isVector ? this.operation("splat", condition) : condition;
        return this.operation("select", lanes, a, whenFalse.yields[at]);
      });
    }
    const results = whenTrue.yields.map(({ type, isVector }) => this.variable(type, isVector));
    this.#current.statements.push({ kind: "branch", condition, whenTrue, whenFalse, results });
    return results;
  }

  loop(variables: Variable[], initial: Value[], body: Draft, again: Value): readonly Value[] {
    const results = variables.map(({ type, isVector }) => this.variable(type, isVector));
    this.#current.statements.push({ kind: "loop", variables, initial, body, again, results });
    return results;
  }

  #typed(type: Type, isVector: boolean): Pick<Value, "id" | "type" | "isVector"> {
    return { id: this.#nextId++, type, isVector };
  }

  #shared(key: string, create: () => Statement & Value): Value {
    for (let draft: Draft | undefined = this.#current; draft; draft = draft.parent) {
      const value = draft.known.get(key);
      if (value) return value;
    }
    const value = create();
    this.#current.statements.push(value);
    this.#current.known.set(key, value);
    return value;
  }
}

function resultType(operator: Operator, operandType: Type): Type {
  if (operator === "less" || operator === "lessOrEqual" || operator === "equal") return "bool";
  if (operator === "toReal") return "real";
  return operator === "toInt" ? "int" : operandType;
}
