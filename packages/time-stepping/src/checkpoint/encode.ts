import type { DeviceArray, ElementType, HostArray } from "@tenel/device";
import CRC32 from "crc-32";
import { isOnDevice } from "../copy-state.ts";
import type { BorrowedState, SharedArray } from "../model.ts";
import { isShared } from "../shared-array.ts";
import { formatVersion, magic, type Node, preambleBytes } from "./format.ts";

/** Device arrays are read in pieces of so many elements, so that a checkpoint needs no memory. */
const pieceLength = 2 ** 21;

type Stored = HostArray | DeviceArray | SharedArray;

const lengthOf = (array: Stored): number =>
  isShared(array) ? array.share.wholeLength : array.length;

function pieceOf(array: Stored, begin: number, end: number): HostArray | Promise<HostArray> {
  if (isShared(array)) return array.share.collect(array.array, begin, end);
  return isOnDevice(array) ? array.view(begin, end).read() : array.subarray(begin, end);
}

/** The bytes of a checkpoint, piece by piece. All ranks must run through them; rank 0's count. */
export async function* encodeState(state: BorrowedState): AsyncGenerator<Uint8Array> {
  const arrays: Stored[] = [];
  const encoder = new TextEncoder();
  const header = encoder.encode(JSON.stringify(nodeOf(state, arrays)));
  const preamble = new Uint8Array(preambleBytes);
  preamble.set(encoder.encode(magic));
  preamble.set(words(formatVersion, header.length, CRC32.buf(header, formatVersion)), magic.length);
  yield preamble;
  yield header;
  let checksum = 0;
  for (const array of arrays) {
    for (let at = 0; at < lengthOf(array); at += pieceLength) {
      const end = Math.min(at + pieceLength, lengthOf(array));
      const { buffer, byteOffset, byteLength } = await pieceOf(array, at, end);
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

function nodeOf(value: BorrowedState[string], arrays: Stored[]): Node {
  if (typeof value === "number") return { number: Object.is(value, -0) ? "-0" : String(value) };
  if (typeof value === "string") return { text: value };
  if (isShared(value) || isOnDevice(value) || ArrayBuffer.isView(value)) {
    arrays.push(value);
    return { array: typeOf(value), length: lengthOf(value) };
  }
  return { entries: Object.entries(value).map(([name, each]) => [name, nodeOf(each, arrays)]) };
}

function typeOf(array: Stored): ElementType {
  if (isShared(array)) return array.array.type;
  if (isOnDevice(array)) return array.type;
  if (array instanceof Float32Array) return "f32";
  if (array instanceof Float64Array) return "f64";
  if (array instanceof Int32Array) return "i32";
  throw new TypeError("a state's arrays must be Float32Array, Float64Array or Int32Array");
}
