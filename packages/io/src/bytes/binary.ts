import { isLittleEndian, rawBytes, reverseEach } from "./encode.ts";
import { arrayFor, byteSizes, type NumberArray, type Numbers, type NumberType } from "./numbers.ts";
import type { Scanner } from "./scanner.ts";

/** Reads binary numbers at a scanner's position, so that they may alternate with its text. */
export class BinaryCursor implements Numbers {
  readonly #scanner: Scanner;
  readonly #view: DataView;
  readonly #isLittleEndian: boolean;

  constructor(scanner: Scanner, isLittle: boolean) {
    const { buffer, byteOffset, length } = scanner.bytes;
    this.#scanner = scanner;
    this.#view = new DataView(buffer, byteOffset, length);
    this.#isLittleEndian = isLittle;
  }

  next(type: NumberType): number {
    const view = this.#view;
    const little = this.#isLittleEndian;
    switch (type) {
      case "Float64":
        return view.getFloat64(this.#take(8), little);
      case "Int64":
      case "UInt64": {
        const at = this.#take(8);
        const top = little ? at + 4 : at;
        const high = type === "Int64" ? view.getInt32(top, little) : view.getUint32(top, little);
        return high * 2 ** 32 + view.getUint32(little ? at : at + 4, little);
      }
      case "Int32":
        return view.getInt32(this.#take(4), little);
      case "Float32":
        return view.getFloat32(this.#take(4), little);
      case "UInt8":
        return view.getUint8(this.#take(1));
      case "UInt32":
        return view.getUint32(this.#take(4), little);
      case "Int8":
        return view.getInt8(this.#take(1));
      case "Int16":
        return view.getInt16(this.#take(2), little);
      case "UInt16":
        return view.getUint16(this.#take(2), little);
    }
  }

  need(type: NumberType, count: number, what: string): void {
    this.#scanner.needBytes(count * byteSizes[type], what);
  }

  array(type: NumberType, count: number, what: string): NumberArray {
    this.need(type, count, what);
    const values = new (arrayFor(type))(count);
    if (type === "Int64" || type === "UInt64") {
      for (let i = 0; i < count; i++) values[i] = this.next(type);
    } else {
      const bytes = rawBytes(values);
      const at = this.#take(bytes.length);
      bytes.set(this.#scanner.bytes.subarray(at, at + bytes.length));
      if (this.#isLittleEndian !== isLittleEndian()) reverseEach(bytes, byteSizes[type]);
    }
    return values;
  }

  #take(size: number): number {
    const scanner = this.#scanner;
    const at = scanner.position;
    scanner.start = at;
    if (at + size > scanner.bytes.length) scanner.needBytes(size, "the next number");
    scanner.position = at + size;
    return at;
  }
}
