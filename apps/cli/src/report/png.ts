import { crc32, deflateSync } from "node:zlib";
import type { Colour } from "@tenel/cases";

/** A `data:` URL of a PNG whose pixels, row by row from the top, index up to 256 colours. */
export function pngUrl(width: number, pixels: Uint8Array, palette: readonly Colour[]): string {
  const height = pixels.length / width;
  // Each row starts with its filter, of which 0 is none.
  const rows = new Uint8Array(height * (width + 1));
  for (let row = 0; row < height; row++) {
    rows.set(pixels.subarray(row * width, (row + 1) * width), row * (width + 1) + 1);
  }
  const [bitDepth, indexedColour] = [8, 3];
  const file = Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", Uint8Array.of(...word(width), ...word(height), bitDepth, indexedColour, 0, 0, 0)),
    chunk("PLTE", Uint8Array.from(palette.flatMap((colour) => colour.slice(0, 3)))),
    chunk("tRNS", Uint8Array.from(palette.map((colour) => colour[3]))),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", new Uint8Array(0)),
  ]);
  return `data:image/png;base64,${file.toString("base64")}`;
}

function chunk(type: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body))]);
}

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
