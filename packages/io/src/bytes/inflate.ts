import { Inflate } from "pako";
import { joinBytes } from "./join.ts";

/**
 * Undoes gzip or zlib, and verifies its checksum. `check` sees the bytes that have come out and
 * gone in so far, and stops a bomb by throwing. Damaged data gives the reason in place of bytes.
 */
export function inflate(
  bytes: Uint8Array,
  check: (expanded: number, consumed: number) => void,
): Uint8Array | string {
  const inflater = new Inflate();
  const chunks: Uint8Array[] = [];
  let input = { next_in: 0 };
  let expanded = 0;
  inflater.onStart = (stream) => {
    input = stream;
  };
  inflater.onData = (chunk) => {
    expanded += chunk.length;
    check(expanded, input.next_in);
    chunks.push(chunk);
  };
  inflater.push(bytes, true);
  if (inflater.err) return inflater.msg.replace("buffer error", "it ends early");
  return chunks.length === 1 ? chunks[0] : joinBytes(chunks);
}
