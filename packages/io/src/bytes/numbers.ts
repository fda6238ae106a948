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

export type NumberArray = Uint8Array | Int32Array | Float32Array | Float64Array;

/** A source of numbers, so that one reader serves the text and the binary form of a format. */
export interface Numbers {
  next(type: NumberType): number;
  /** Fails unless the rest of the file has room for `count` numbers. */
  need(type: NumberType, count: number, what: string): void;
}

/** The next `count` numbers, in the smallest kind of array that holds their type. */
export function readArray(
  numbers: Numbers,
  type: NumberType,
  count: number,
  what: string,
): NumberArray {
  numbers.need(type, count, what);
  const values = new (arrayFor(type))(count);
  for (let i = 0; i < count; i++) values[i] = numbers.next(type);
  return values;
}

function arrayFor(type: NumberType): new (length: number) => NumberArray {
  if (type === "UInt8") return Uint8Array;
  if (type === "Float32") return Float32Array;
  return byteSizes[type] < 4 || type === "Int32" ? Int32Array : Float64Array;
}

/** An array of the same kind. */
export function arrayLike<T extends NumberArray>(values: T, length: number): T {
  return new (values.constructor as new (length: number) => T)(length);
}

/** A typed array that grows, so that no count in a header sizes an allocation. */
export class List<T extends NumberArray> {
  length = 0;
  #values: T;

  constructor(kind: new (length: number) => T) {
    this.#values = new kind(16);
  }

  push(value: number): void {
    if (this.length === this.#values.length) {
      const larger = arrayLike(this.#values, 2 * this.length);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values[this.length++] = value;
  }

  /** A view of the values so far. */
  get values(): T {
    return this.#values.subarray(0, this.length) as T;
  }
}
