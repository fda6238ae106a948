import type { HostArray } from "@tenel/device";
import CRC32 from "crc-32";
import type { BorrowedState, ModelState, SharedArray } from "../model.ts";
import { isShared, roomForShare } from "../shared-array.ts";
import {
  arrayTypes,
  CheckpointError,
  formatVersion,
  magic,
  type Node,
  preambleBytes,
} from "./format.ts";

/** Far more than any state's names take. It keeps a damaged length from costing memory. */
const mostHeaderBytes = 2 ** 26;

/** The bytes are not those that were written. */
export class Damage extends Error {}

/** An array to fill: the whole, or this rank's share of it. */
interface Target {
  readonly values: HostArray;
  readonly length: number;
  readonly share?: SharedArray["share"];
}

/** Arrays are read in pieces of so many elements. */
const pieceLength = 2 ** 21;

/**
 * Throws a `Damage`, or a `CheckpointError` for a format that is newer than this program. Where
 * `like` has a shared array, only this rank's share is kept.
 */
export async function decodeState(
  name: string,
  pieces: AsyncIterable<Uint8Array>,
  like: BorrowedState = {},
): Promise<ModelState> {
  const input = new Input(pieces);
  try {
    const preamble = await input.fill(new Uint8Array(preambleBytes));
    const decoder = new TextDecoder();
    if (decoder.decode(preamble.subarray(0, magic.length)) !== magic) {
      throw new Damage("it does not begin as a checkpoint does");
    }
    const [version, length, headerSum] = new Int32Array(preamble.buffer, magic.length);
    if (length < 0 || length > mostHeaderBytes) throw new Damage("its header has no valid length");
    const header = await input.fill(new Uint8Array(length));
    if (CRC32.buf(header, version) !== headerSum) throw new Damage("its header fails its checksum");
    if (version !== formatVersion) {
      throw new CheckpointError(`${name} has format ${version}; resume it with a newer Tenel`);
    }
    const targets: Target[] = [];
    const state = stateOf(JSON.parse(decoder.decode(header)), like, targets) as ModelState;
    let checksum = 0;
    for (const { values, length, share } of targets) {
      const spare =
        share && new (values.constructor as typeof Float32Array)(Math.min(length, pieceLength));
      for (let at = 0; at < length; at += pieceLength) {
        const piece = spare?.subarray(0, length - at) ?? values.subarray(at, at + pieceLength);
        const bytes = new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength);
        checksum = CRC32.buf(await input.fill(bytes), checksum);
        share?.pick(piece, at, values);
      }
    }
    const [written] = new Int32Array((await input.fill(new Uint8Array(4))).buffer);
    if (written !== checksum) throw new Damage("its values fail their checksum");
    return state;
  } finally {
    await input.close();
  }
}

function stateOf(
  node: Node,
  like: BorrowedState[string] | undefined,
  targets: Target[],
): ModelState[string] {
  if ("number" in node) return Number(node.number);
  if ("text" in node) return node.text;
  if ("entries" in node) {
    const likes = like as BorrowedState | undefined;
    return Object.fromEntries(
      node.entries.map(([name, each]) => [name, stateOf(each, likes?.[name], targets)]),
    );
  }
  const { array: type, length } = node;
  const isCut = isShared(like) && like.share.wholeLength === length && like.array.type === type;
  const values = isCut ? roomForShare(like) : new arrayTypes[type](length);
  targets.push({ values, length, share: isCut ? like.share : undefined });
  return values;
}

function unreadable(error: unknown): never {
  throw new Damage(`it cannot be read (${error instanceof Error ? error.message : error})`);
}

class Input {
  readonly #pieces: AsyncIterator<Uint8Array>;
  #rest: Uint8Array = new Uint8Array();

  constructor(pieces: AsyncIterable<Uint8Array>) {
    this.#pieces = pieces[Symbol.asyncIterator]();
  }

  async fill<Target extends Uint8Array>(target: Target): Promise<Target> {
    for (let at = 0; at < target.length; ) {
      if (this.#rest.length === 0) {
        const { done, value } = await this.#pieces.next().catch(unreadable);
        if (done) throw new Damage("it ends too early");
        this.#rest = value;
      }
      const taken = this.#rest.subarray(0, target.length - at);
      target.set(taken, at);
      this.#rest = this.#rest.subarray(taken.length);
      at += taken.length;
    }
    return target;
  }

  async close(): Promise<void> {
    await this.#pieces.return?.();
  }
}
