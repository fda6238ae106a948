const encoder = new TextEncoder();

/** Bytes and UTF-8 text, end to end. */
export function joinBytes(parts: Iterable<string | Uint8Array>): Uint8Array {
  const chunks: Uint8Array[] = [];
  let text = "";
  const flush = (): void => {
    if (text) chunks.push(encoder.encode(text));
    text = "";
  };
  for (const part of parts) {
    if (typeof part === "string") {
      text += part;
      if (text.length > 2 ** 16) flush();
    } else {
      flush();
      chunks.push(part);
    }
  }
  flush();
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let position = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, position);
    position += chunk.length;
  }
  return bytes;
}
