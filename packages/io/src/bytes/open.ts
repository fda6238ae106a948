import { type Allowance, inMebibytes, largestFile, raiseLimit } from "./allowance.ts";
import { FileFormatError } from "./error.ts";
import { inflate } from "./inflate.ts";
import { joinBytes } from "./join.ts";
import { Scanner } from "./scanner.ts";

export interface ReadBytesOptions {
  /** The file's name, for messages. Its extension tells the formats that have no signature. */
  readonly name?: string;
  /** Replaces the limits on what compressed data and declared sizes may expand to, in bytes. */
  readonly maxBytes?: number;
}

/** A scanner at the start of a file, with gzip, UTF-16 and a byte-order mark out of the way. */
export function openBytes(stored: Uint8Array, name: string, allowance: Allowance): Scanner {
  if (stored.length > largestFile) {
    throw new FileFormatError(name, "the file is larger than 2 GiB; split it", { byte: 0 });
  }
  allowance.addFile(stored.length);
  // A plain view: the methods of a Node Buffer are slower, and its slice does not copy.
  let bytes = new Uint8Array(stored.buffer, stored.byteOffset, stored.length);
  const startsWith = (...start: number[]): boolean => start.every((byte, i) => bytes[i] === byte);
  if (startsWith(0x1f, 0x8b, 8)) bytes = gunzip(bytes, name, allowance);
  if (startsWith(0xff, 0xfe)) bytes = fromUtf16(bytes, "utf-16le");
  else if (startsWith(0xfe, 0xff)) bytes = fromUtf16(bytes, "utf-16be");
  const scanner = new Scanner(bytes, name, allowance);
  if (startsWith(0xef, 0xbb, 0xbf)) scanner.position = 3;
  return scanner;
}

function gunzip(bytes: Uint8Array, name: string, allowance: Allowance): Uint8Array {
  let byte = 0;
  const result = inflate(bytes, (expanded, consumed) => {
    byte = expanded;
    const limit = allowance.gzipLimit(consumed);
    if (expanded <= limit) return;
    const remedy = limit < largestFile ? raiseLimit : "split the file";
    const fault = `the gzip data expands beyond the limit of ${inMebibytes(limit)}; ${remedy}`;
    throw new FileFormatError(name, fault, { byte });
  });
  if (typeof result !== "string") return result;
  throw new FileFormatError(name, `the gzip data is damaged (${result}); copy it again`, { byte });
}

function fromUtf16(bytes: Uint8Array, encoding: string): Uint8Array {
  const decoder = new TextDecoder(encoding);
  const step = 2 ** 24;
  return joinBytes(
    Array.from({ length: Math.ceil(bytes.length / step) }, (_, i) =>
      decoder.decode(bytes.subarray(i * step, (i + 1) * step), { stream: true }),
    ),
  );
}
