import type { DeviceArray, ElementType, HostArray } from "@tenel/device";
import CRC32 from "crc-32";
import { isOnDevice } from "../copy-state.ts";
import type { BorrowedState } from "../model.ts";
import { formatVersion, magic, type Node, preambleBytes } from "./format.ts";

/** Device arrays are read in pieces of so many elements, so that a checkpoint needs no memory. */
const pieceLength = 2 ** 21;

/** The bytes of a checkpoint, piece by piece. */
export async function* encodeState(state: BorrowedState): AsyncGenerator<Uint8Array> {
  const arrays: (HostArray | DeviceArray)[] = [];
  const encoder = new TextEncoder();
  const header = encoder.encode(JSON.stringify(nodeOf(state, arrays)));
  const preamble = new Uint8Array(preambleBytes);
  preamble.set(encoder.encode(magic));
  preamble.set(words(formatVersion, header.length, CRC32.buf(header, formatVersion)), magic.length);
  yield preamble;
  yield header;
  let checksum = 0;
  for (const array of arrays) {
    for (let at = 0; at < array.length; at += pieceLength) {
      const end = Math.min(at + pieceLength, array.length);
      const { buffer, byteOffset, byteLength } = isOnDevice(array)
        ? await array.view(at, end).read()
        : array.subarray(at, end);
      const bytes = new Uint8Array(buffer, byteOffset, byteLength);
      checksum = CRC32.buf(bytes, checksum);
      yield bytes;
    }
  }
  yield words(checksum);
}

function words(...values: number[]): Uint8Array {
  return new Uint8Array(Int32Array.from(values).buffer);
}

function nodeOf(value: BorrowedState[string], arrays: (HostArray | DeviceArray)[]): Node {
  if (typeof value === "number") return { number: Object.is(value, -0) ? "-0" : String(value) };
  if (typeof value === "string") return { text: value };
  if (isOnDevice(value) || ArrayBuffer.isView(value)) {
    arrays.push(value);
    return { array: typeOf(value), length: value.length };
  }
  return { entries: Object.entries(value).map(([name, each]) => [name, nodeOf(each, arrays)]) };
}

function typeOf(array: HostArray | DeviceArray): ElementType {
  if (isOnDevice(array)) return array.type;
  if (array instanceof Float32Array) return "f32";
  if (array instanceof Float64Array) return "f64";
  if (array instanceof Int32Array) return "i32";
  throw new TypeError("a state's arrays must be Float32Array, Float64Array or Int32Array");
}
