import { formatDecimal } from "../bytes/decimal.ts";
import { joinBytes } from "../bytes/join.ts";
import { byteSizes } from "../bytes/numbers.ts";

type Kind = "Int32" | "UInt64" | "Float64";

/** Collects the text of a file, and its numbers as text or as little-endian binary. */
export class Output {
  readonly #isAscii: boolean;
  readonly #parts: Uint8Array[] = [];
  #text = "";
  readonly #view = new DataView(new ArrayBuffer(2 ** 16));
  #length = 0;

  constructor(isAscii: boolean) {
    this.#isAscii = isAscii;
  }

  text(text: string): void {
    if (this.#length > 0) this.#flush();
    this.#text += text;
    if (this.#text.length > 2 ** 16) this.#flush();
  }

  put(kind: Kind, value: number): void {
    if (this.#isAscii) {
      this.text(`${formatDecimal(value)} `);
      return;
    }
    if (this.#text || this.#length + 8 > this.#view.byteLength) this.#flush();
    if (kind === "Float64") this.#view.setFloat64(this.#length, value, true);
    else this.#view.setInt32(this.#length, value, true);
    if (kind === "UInt64") this.#view.setInt32(this.#length + 4, 0);
    this.#length += byteSizes[kind];
  }

  putAll(kind: Kind, values: Iterable<number>): void {
    for (const value of values) this.put(kind, value);
  }

  endLine(): void {
    if (this.#isAscii) this.text("\n");
  }

  section(name: string, write: () => void): void {
    this.text(`$${name}\n`);
    write();
    this.text(`${this.#length > 0 ? "\n" : ""}$End${name}\n`);
  }

  bytes(): Uint8Array {
    this.#flush();
    return joinBytes(this.#parts);
  }

  #flush(): void {
    this.#parts.push(joinBytes([this.#text, new Uint8Array(this.#view.buffer, 0, this.#length)]));
    this.#text = "";
    this.#length = 0;
  }
}
