import { CaseError } from "./problems.ts";

const maxBytes = 2 ** 20;

/**
 * The text of a case file in UTF-8 or UTF-16, with plain line feeds and no byte-order mark. The
 * no-break spaces that come with text copied from a web page become plain ones.
 */
export function decodeCase(name: string, content: string | Uint8Array): string {
  if (content.length > maxBytes) {
    throw refusal(name, "this is over 1 MiB, too large for a case file; check that it is one");
  }
  const text = typeof content === "string" ? content : decodeBytes(name, content);
  const plain = text
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n")
    .replaceAll("\u00A0", " ");
  if (!plain.includes("\0")) return plain;
  throw refusal(name, "this is not text in UTF-8 or UTF-16; give a YAML or JSON file in either");
}

function decodeBytes(name: string, bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lines = new TextDecoder(encoding).decode(bytes).split(/\r\n?|\n/);
    const line = 1 + lines.findIndex((text) => text.includes("\uFFFD"));
    const message = `this line is not valid ${encoding.toUpperCase()}; save the file as UTF-8`;
    throw refusal(`${name}:${line}`, message);
  }
}

/** By the byte-order mark, or else by the zero byte of a first character that is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}

function refusal(place: string, message: string): CaseError {
  return new CaseError([{ path: [], place, message }]);
}
