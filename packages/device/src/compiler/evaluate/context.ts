import type { Node } from "acorn";
import type { Precision } from "../../element-types.ts";
import { KernelError } from "../../errors.ts";
import { Builder } from "../builder.ts";
import { quote } from "../parse.ts";
import type { Value } from "../program.ts";
import { type Cell, type Datum, describe, isValue, unset } from "./data.ts";
import { Memory } from "./memory.ts";

/** One call. Jumps are flags, since whether one was taken may be known only at run time. */
export interface Frame {
  readonly result: Cell;
  readonly hasReturned: Cell;
  /** A `return`, `break` or `continue` is under way. */
  readonly isSkipping: Cell;
  /** Whether `break` and `continue` were used, for each open loop or switch, innermost last. */
  readonly targets: { readonly broken: Cell; readonly continued?: Cell }[];
}

/** The state of one kernel's evaluation. */
export class Context {
  readonly builder = new Builder();
  readonly memory = new Memory();
  readonly imported = new Map<unknown, Datum>();
  /** For a real that redoes integer arithmetic, the integer. */
  readonly integerSources = new Map<Value, Value>();
  readonly precision: Precision;
  /** The calls under way, innermost last. */
  readonly callSites: (Node | undefined)[] = [];
  frame = this.createFrame();
  /** The source that an error points at. */
  node: Node | undefined;

  constructor(precision: Precision) {
    this.precision = precision;
  }

  createFrame(): Frame {
    return {
      result: this.memory.cell(unset),
      hasReturned: this.flag(),
      isSkipping: this.flag(),
      targets: [],
    };
  }

  /** A cell that starts as false. */
  flag(): Cell {
    return this.memory.cell(this.boolean(false));
  }

  boolean(value: boolean): Value {
    return this.builder.constant("bool", Number(value));
  }

  /** A whole constant is an integer. */
  number(value: number): Value {
    const whole = value | 0;
    return whole === value
      ? this.builder.constant("int", whole)
      : this.builder.constant("real", value);
  }

  /** The datum as a number or a boolean. */
  value(datum: Datum): Value {
    return isValue(datum) ? datum : this.mismatch(datum, "a number");
  }

  mismatch(datum: Datum, expected: string): never {
    if (datum.kind === "unusable") this.refuse(datum.problem, datum.fix);
    const fix =
      describe(datum) === "undefined"
        ? "check the name or index, and that the launch's arguments or the scope provide it"
        : `give it ${expected}`;
    this.refuse(`${describe(datum)} is used where ${expected} is needed`, fix);
  }

  refuse(problem: string, fix: string): never {
    const callers = this.callSites.filter((node) => node !== undefined).slice(-3);
    const lines = [
      `in a kernel, ${problem}`,
      ...(this.node ? [quote(this.node)] : []),
      ...callers.reverse().map((node) => `  called from\n${quote(node)}`),
      `  Fix: ${fix}.`,
    ];
    throw new KernelError(lines.join("\n"));
  }
}
