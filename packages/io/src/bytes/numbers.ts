import type { DataArray } from "@tenel/unstructured-mesh";

/** The types in which files store numbers, with their sizes in bytes. */
export const byteSizes = {
  Int8: 1,
  UInt8: 1,
  Int16: 2,
  UInt16: 2,
  Int32: 4,
  UInt32: 4,
  Int64: 8,
  UInt64: 8,
  Float32: 4,
  Float64: 8,
} as const;

export type NumberType = keyof typeof byteSizes;

export type NumberArray = DataArray["values"];

const arrays: Partial<Record<NumberType, new (length: number) => NumberArray>> = {
  Int8: Int8Array,
  UInt8: Uint8Array,
  Int16: Int16Array,
  UInt16: Uint16Array,
  Int32: Int32Array,
  UInt32: Uint32Array,
  Float32: Float32Array,
  Float64: Float64Array,
};

/** A source of numbers, so that one reader serves the text and the binary form of a format. */
export interface Numbers {
  next(type: NumberType): number;
  /** Fails unless the rest of the file has room for `count` numbers. */
  need(type: NumberType, count: number, what: string): void;
  /** The next `count` numbers, in an array of their type. */
  array(type: NumberType, count: number, what: string): NumberArray;
}

/** The kind of array for a type. 64-bit integers become doubles. */
export function arrayFor(type: NumberType): new (length: number) => NumberArray {
  return arrays[type] ?? Float64Array;
}

/** The type of an array's numbers. */
export function typeOf(values: NumberArray): NumberType {
  const found = Object.entries(arrays).find(([, kind]) => values instanceof kind);
  if (found) return found[0] as NumberType;
  throw new TypeError("values must be a typed array of numbers, such as a Float64Array");
}

/** An array of the same kind. */
export function arrayLike<T extends NumberArray>(values: T, length: number): T {
  return new (arrayFor(typeOf(values)))(length) as T;
}

/** Arrays end to end, as doubles if their types differ. */
export function concatenate<T extends NumberArray>(parts: readonly T[]): T {
  const type = typeOf(parts[0]);
  const Values = arrayFor(parts.every((part) => typeOf(part) === type) ? type : "Float64");
  const whole = new Values(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole as T;
}

/** A typed array that grows, so that no count in a header sizes an allocation. */
export class List<T extends NumberArray> {
  length = 0;
  #values: T;

  constructor(kind: new (length: number) => T) {
    this.#values = new kind(16);
  }

  /** Makes room for so many more values at once. The caller has seen that the file has them. */
  reserve(count: number): void {
    if (this.length + count <= this.#values.length) return;
    const larger = arrayLike(this.#values, Math.max(2 * this.length, this.length + count));
    larger.set(this.values);
    this.#values = larger;
  }

  push(value: number): void {
    if (this.length === this.#values.length) this.reserve(1);
    this.#values[this.length++] = value;
  }

  /** Pushes the first `count` of some values. */
  append(values: ArrayLike<number>, count: number): void {
    this.reserve(count);
    const all = this.#values;
    const { length } = this;
    for (let i = 0; i < count; i++) all[length + i] = values[i];
    this.length += count;
  }

  /** A view of the values so far. */
  get values(): T {
    return this.#values.subarray(0, this.length) as T;
  }
}
