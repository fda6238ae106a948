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
  const last = values.BYTES_PER_ELEMENT - 1;
  return bytes.map((_, i) => bytes[i ^ last]);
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
