import type { Device, ElementType, Int } from "@tenel/device";
import type { OperationChoice, ResultOf } from "./operations.ts";
import { Reduction } from "./reduction.ts";
import { type ElementFunction, fuse, type Term } from "./term.ts";

/** A vector, an expression, or a number that stands for every element. */
export type Operand = VectorExpression | number | Int;

/** The key of an expression's tree. For use inside this package. */
const termOf: unique symbol = Symbol("term");

const add = (a: number, b: number): number => a + b;
const subtract = (a: number, b: number): number => a - b;
const multiply = (a: number, b: number): number => a * b;
const divide = (a: number, b: number): number => a / b;
const magnitude = (a: number): number => Math.abs(a);
const square = (a: number): number => a ** 2;

/**
 * Element-wise arithmetic on vectors, not yet carried out. Assigning or reducing it takes one pass
 * over memory. Its numbers are run-time values, so an expression of the same shape compiles once.
 * Reductions go over the owned elements of all ranks.
 */
export class VectorExpression {
  readonly device: Device;
  /** The number of elements that this rank owns. */
  readonly length: number;
  /** The index of the first of them among those of all ranks. */
  readonly offset: number;
  readonly [termOf]: Term;

  protected constructor(term: Term, like: { device: Device; length: number; offset: number }) {
    this.device = like.device;
    this.length = like.length;
    this.offset = like.offset;
    this[termOf] = term;
  }

  /** A portable function of each element and those of the other operands. */
  map(apply: ElementFunction, ...others: readonly Operand[]): VectorExpression {
    const operands = [this, ...others].map((operand) => toTerm(operand, this.length));
    return new VectorExpression({ apply, operands }, this);
  }

  plus(other: Operand): VectorExpression {
    return this.map(add, other);
  }

  minus(other: Operand): VectorExpression {
    return this.map(subtract, other);
  }

  times(other: Operand): VectorExpression {
    return this.map(multiply, other);
  }

  dividedBy(other: Operand): VectorExpression {
    return this.map(divide, other);
  }

  /** In f32 the rounding errors are carried along, so the sum is as good as its terms. */
  sum(): Promise<number> {
    return this.#reduce(this.#runningType() === "f32" ? "accurateSum" : "sum");
  }

  dot(other: Operand): Promise<number> {
    return this.times(other).sum();
  }

  /** Σ|x|, √(Σx²) or max|x|. */
  async norm(order: number = 2): Promise<number> {
    if (order === 1) return this.map(magnitude).sum();
    if (order === 2) return Math.sqrt(await this.map(square).sum());
    if (order === Infinity) return this.#reduce("normMax");
    throw new RangeError(`a norm's order is 1, 2 or Infinity, not ${order}`);
  }

  /** NaN if any element is. */
  min(): Promise<number> {
    return this.#reduce("min");
  }

  /** NaN if any element is. */
  max(): Promise<number> {
    return this.#reduce("max");
  }

  /** The first NaN, or else the first smallest element. Without elements the index is -1. */
  async argMin(): Promise<{ value: number; index: number }> {
    const [value, index] = await this.#reduce("argMin");
    return { value, index };
  }

  /** The first NaN, or else the first largest element. Without elements the index is -1. */
  async argMax(): Promise<{ value: number; index: number }> {
    const [value, index] = await this.#reduce("argMax");
    return { value, index };
  }

  #reduce<Name extends OperationChoice & string>(name: Name): Promise<ResultOf<Name>> {
    const { evaluate, operands } = fuse(this[termOf]);
    const reduction = sharedReduction(this.device, this.#runningType(), name);
    const result = reduction.read(this.length, evaluate, operands, { offset: this.offset });
    return result as Promise<ResultOf<Name>>;
  }

  /** The widest real type among the arrays. Integers stay exact wherever the device allows. */
  #runningType(): ElementType {
    const { arrays, functions } = fuse(this[termOf]).operands;
    if (arrays.some(({ type }) => type === "f64")) return "f64";
    if (arrays.some(({ type }) => type === "f32")) return "f32";
    const { precision } = this.device;
    return precision === "f32" && functions.length === 0 ? "i32" : precision;
  }
}

export function toTerm(operand: Operand, length: number): Term {
  if (!(operand instanceof VectorExpression)) {
    if (typeof operand === "number" || typeof operand?.value === "number") {
      return { scalar: operand };
    }
    throw new TypeError("an operand is a vector or a number; wrap an array in new Vector(array)");
  }
  if (operand.length === length) return operand[termOf];
  throw new RangeError(
    `cannot combine vectors of ${length} and ${operand.length} elements; take a view of the longer`,
  );
}

/** Each is a few kilobytes of scratch, made at first use and freed with its device. */
const reductions = new WeakMap<Device, Map<string, Reduction<"sum">>>();

function sharedReduction(device: Device, type: ElementType, name: string): Reduction<"sum"> {
  const known = reductions.get(device) ?? new Map<string, Reduction<"sum">>();
  const reduction = known.get(type + name) ?? new Reduction(device, type, name as "sum");
  reductions.set(device, known.set(type + name, reduction));
  return reduction;
}
