import type { Value } from "../compiler/program.ts";
import { operandOf } from "../compiler/simplify.ts";
import { bytesPerElement, type ElementType, type Precision } from "../element-types.ts";
import { get, type Instruction, i32, op, set, type ValueType } from "./syntax.ts";

export function lanesOf(precision: Precision): number {
  return 16 / bytesPerElement(precision);
}

/** Rearranges the four 32-bit words of a vector. */
export function shuffle(words: readonly number[], vector: Instruction): Instruction {
  const bytes = words.flatMap((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte));
  return op("i8x16.shuffle", ...bytes, vector, op("v128.const", 0, 0, 0, 0));
}

/**
 * Where a program's values live. A vector of booleans has all bits of a lane set or none. In f64,
 * an integer fills both words of its lane, so that every comparison gives a mask that fits both
 * integers and reals.
 */
export class Values {
  readonly precision: Precision;
  readonly lanes: number;
  readonly locals = new Map<string, ValueType>();

  constructor(precision: Precision) {
    this.precision = precision;
    this.lanes = lanesOf(precision);
  }

  /** The type of one lane. */
  elementOf({ type }: Value): ElementType {
    return type === "real" ? this.precision : "i32";
  }

  /** How the names of instructions on a vector of such values start. */
  shapeOf(value: Value): string {
    return value.type === "real" ? `${this.precision}x${this.lanes}` : "i32x4";
  }

  /** The first 32-bit word of a lane. */
  wordOf(lane: number): number {
    return (lane * 4) / this.lanes;
  }

  get(value: Value): Instruction {
    if (value.kind === "constant") return op(`${this.elementOf(value)}.const`, value.value);
    return get("slot" in value ? `${value.kind}${value.slot}` : `v${value.id}`);
  }

  set(value: Value, expression: Instruction): Instruction {
    return this.define(`v${value.id}`, value.isVector ? "v128" : this.elementOf(value), expression);
  }

  /** Sets a local, which is declared on the way. */
  define(local: string, type: ValueType, expression: Instruction): Instruction {
    this.locals.set(local, type);
    return set(local, expression);
  }

  /** One lane of a vector, as a scalar. A scalar is the same in all lanes. */
  lane(value: Value, lane: number): Instruction {
    if (!value.isVector) return this.get(value);
    const [uniform, first] = [operandOf(value, "splat"), operandOf(value, "ramp")];
    if (uniform) return this.get(uniform);
    if (first) return op("i32.add", this.get(first), i32(lane));
    const position = value.type === "real" ? lane : this.wordOf(lane);
    return op(`${this.shapeOf(value)}.extract_lane`, position, this.get(value));
  }

  eachLane<T>(make: (lane: number) => T): T[] {
    return Array.from({ length: this.lanes }, (_, lane) => make(lane));
  }

  /** A vector of the type of `like`, from a scalar for each lane. */
  fromLanes(like: Value, scalar: (lane: number) => Instruction): Instruction {
    const shape = this.shapeOf(like);
    let vector = op(`${shape}.splat`, scalar(0));
    for (let lane = 1; lane < this.lanes; lane++) {
      vector = op(`${shape}.replace_lane`, lane, vector, scalar(lane));
    }
    return like.type === "real" ? vector : this.spread(vector);
  }

  /** Integers that lie side by side, as in memory, each moved to its lane. */
  spread(packed: Instruction): Instruction {
    return this.precision === "f32" ? packed : shuffle([0, 0, 1, 1], packed);
  }

  /** The inverse of `spread`. */
  pack(integers: Instruction): Instruction {
    return this.precision === "f32" ? integers : shuffle([0, 2, 0, 2], integers);
  }
}

/** A scalar, converted between the two widths of reals if need be. */
export function convert(from: ElementType, to: ElementType, scalar: Instruction): Instruction {
  if (from === to) return scalar;
  return op(to === "f64" ? "f64.promote_f32" : "f32.demote_f64", scalar);
}
