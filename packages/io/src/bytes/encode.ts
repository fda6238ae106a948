import { formatDecimal } from "./decimal.ts";
import { joinBytes } from "./join.ts";
import type { NumberArray } from "./numbers.ts";

export function isLittleEndian(): boolean {
  return new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
}

/** A view of an array's bytes, in this machine's order. */
export function rawBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** An array's bytes in the given order. */
export function orderedBytes(values: NumberArray, order: "little" | "big"): Uint8Array {
  const bytes = rawBytes(values);
  if ((order === "little") === isLittleEndian()) return bytes;
  return reverseEach(bytes.slice(), values.BYTES_PER_ELEMENT);
}

/** Swaps the byte order of numbers of a given size, in place. */
export function reverseEach(bytes: Uint8Array, size: number): Uint8Array {
  for (let start = 0; start < bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
  return bytes;
}

/** Numbers as text with every digit, so many to a line. */
export function textRows(values: ArrayLike<number>, width: number): Uint8Array {
  function* words(): Generator<string> {
    for (let i = 0; i < values.length; i++) {
      yield formatDecimal(values[i]) + ((i + 1) % width === 0 ? "\n" : " ");
    }
  }
  return joinBytes(words());
}
