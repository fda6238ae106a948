import lz4 from "lz4js";
import type { Fail } from "../bytes/error.ts";
import { inflate } from "../bytes/inflate.ts";
import { joinBytes } from "../bytes/join.ts";
import { isSpace } from "../bytes/scanner.ts";

/** Gives the next so many bytes of an array. */
export type Take = (count: number) => Uint8Array;

const cutShort = [
  "the array's data ends early",
  "the file is cut short or a size is wrong",
] as const;

export function takeRaw(bytes: Uint8Array, fail: Fail): Take {
  let position = 0;
  return (count) => {
    if (position + count > bytes.length) fail(...cutShort);
    position += count;
    return bytes.subarray(position - count, position);
  };
}

const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const sextets = new Int8Array(256).map((_, byte) => alphabet.indexOf(String.fromCharCode(byte)));
const padding = 0x3d;

/** Writers encode a header and its data together or apart, so padding may come in the middle. */
export function takeBase64(text: Uint8Array, fail: Fail): Take {
  const state = { position: 0, bits: 0, bitCount: 0 };
  return (count) => {
    let { position, bits, bitCount } = state;
    if (count > text.length - position) fail(...cutShort);
    const bytes = new Uint8Array(count);
    for (let length = 0; length < count; position++) {
      const sextet = position < text.length ? sextets[text[position]] : fail(...cutShort);
      if (sextet >= 0) {
        bits = (bits << 6) | sextet;
        bitCount += 6;
        if (bitCount < 8) continue;
        bitCount -= 8;
        bytes[length++] = bits >> bitCount;
      } else if (text[position] === padding) {
        bitCount = 0;
      } else if (!isSpace(text[position])) {
        fail("the array's data ends early, or is not base64");
      }
    }
    Object.assign(state, { position, bits, bitCount });
    return bytes;
  };
}

/** Expands a block, and stops as soon as it outgrows `size`. The caller checks the length. */
type Expand = (block: Uint8Array, size: number, fail: Fail) => Uint8Array | Promise<Uint8Array>;

const expandZlib: Expand = (block, size, fail) => {
  const result = inflate(block, (expanded) => {
    if (expanded > size) fail(`a block expands beyond its declared ${size} bytes`);
  });
  // A copy, which frees the larger buffer of the inflater.
  return typeof result === "string" ? fail(`a zlib block is damaged (${result})`) : result.slice();
};

const expandLz4: Expand = (block, size, fail) => {
  // The library checks nothing, so the block's sequences are walked first.
  let [at, length] = [0, 0];
  const extended = (nibble: number): number => {
    let sum = nibble;
    for (let goesOn = nibble === 15; goesOn; goesOn = block[at++] === 255) sum += block[at];
    return sum;
  };
  while (at < block.length) {
    const token = block[at++];
    const literals = extended(token >> 4);
    at += literals;
    length += literals;
    if (!(at < block.length)) break;
    const distance = block[at++] + 256 * block[at++];
    if (!(distance > 0 && distance <= length)) fail("an LZ4 block is damaged");
    length += extended(token & 15) + 4;
  }
  if (at !== block.length || length !== size) fail(`an LZ4 block does not hold its ${size} bytes`);
  const bytes = new Uint8Array(size);
  lz4.decompressBlock(block, bytes, 0, block.length, 0);
  return bytes;
};

const expandXz: Expand = async (block, size, fail) => {
  // Node gives this CommonJS module's exports as its default; some loaders give them by name.
  const loaded = await import("xz-decompress");
  const { XzReadableStream } = loaded.default ?? loaded;
  const input = new ReadableStream<Uint8Array>({
    start(controller) {
      controller.enqueue(block);
      controller.close();
    },
  });
  const reader = new XzReadableStream(input).getReader();
  const chunks: Uint8Array[] = [];
  for (let length = 0; ; ) {
    const { done, value } = await reader.read().catch(() => fail("an LZMA block is damaged"));
    if (done) return joinBytes(chunks);
    chunks.push(value);
    length += value.length;
    if (length <= size) continue;
    await reader.cancel();
    fail(`a block expands beyond its declared ${size} bytes`);
  }
};

export const expanders: ReadonlyMap<string, Expand> = new Map([
  ["vtkZLibDataCompressor", expandZlib],
  ["vtkLZ4DataCompressor", expandLz4],
  ["vtkLZMADataCompressor", expandXz],
]);
