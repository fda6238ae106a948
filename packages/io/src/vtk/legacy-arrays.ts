import type { DataArray } from "@tenel/unstructured-mesh";
import { BinaryCursor } from "../bytes/binary.ts";
import { quote } from "../bytes/error.ts";
import type { NumberArray, Numbers, NumberType } from "../bytes/numbers.ts";
import { decodeText, type Scanner } from "../bytes/scanner.ts";
import type { Findings } from "../elements/elements.ts";

/** The names of the types in legacy files. The first of each is the one to write. */
export const legacyTypes: Readonly<Record<NumberType, readonly string[]>> = {
  Int8: ["char", "signed_char", "vtktypeint8"],
  UInt8: ["unsigned_char", "vtktypeuint8"],
  Int16: ["short", "vtktypeint16"],
  UInt16: ["unsigned_short", "vtktypeuint16"],
  Int32: ["int", "vtkidtype", "vtktypeint32", "integer"],
  UInt32: ["unsigned_int", "vtktypeuint32"],
  Int64: ["vtktypeint64", "long", "long_long"],
  UInt64: ["vtktypeuint64", "unsigned_long", "unsigned_long_long"],
  Float32: ["float", "vtktypefloat32"],
  Float64: ["double", "vtktypefloat64"],
};

/** The number of components of the attributes that are written as: keyword, name, type. */
const attributeWidths = new Map(
  Object.entries({
    ...{ vectors: 3, normals: 3, tensors: 9, tensors6: 6 },
    ...{ global_ids: 1, pedigree_ids: 1, edge_flags: 1 },
  }),
);

/** Reads the arrays of a legacy VTK file, which are text or big-endian binary. */
export class LegacyArrays {
  readonly #scanner: Scanner;
  readonly #numbers: Numbers;
  readonly #findings: Findings;

  constructor(scanner: Scanner, findings: Findings) {
    this.#scanner = scanner;
    this.#numbers = scanner.isBinary ? new BinaryCursor(scanner, false) : scanner;
    this.#findings = findings;
  }

  type(word = this.#scanner.word()): NumberType {
    const found = Object.entries(legacyTypes).find(([, names]) =>
      names.includes(word.toLowerCase()),
    );
    return (found?.[0] as NumberType) ?? this.#scanner.unexpected("a type, such as float or int");
  }

  /** The values that follow a heading. */
  values(type: NumberType, count: number, what: string, components = 1): NumberArray {
    if (this.#scanner.isBinary) this.#scanner.skipLine();
    const values = this.#numbers.array(type, count * components, what);
    this.#skipMetadata(components);
    return values;
  }

  /** Reads the attribute that a keyword begins into `data`. Tells whether it is one. */
  attribute(keyword: string, count: number, data: Map<string, DataArray>): boolean {
    const scanner = this.#scanner;
    const width = attributeWidths.get(keyword);
    const colorType = scanner.isBinary ? "unsigned_char" : "float";
    if (width) {
      this.#array(this.#name(), scanner.word(), count, width, data);
    } else if (keyword === "scalars") {
      const [name, type] = [this.#name(), scanner.word()];
      const components = scanner.atLineEnd() ? 1 : this.#components();
      if (scanner.accept("LOOKUP_TABLE")) scanner.word();
      this.#array(name, type, count, components, data);
    } else if (keyword === "texture_coordinates") {
      const [name, components] = [this.#name(), this.#components()];
      this.#array(name, scanner.word(), count, components, data);
    } else if (keyword === "color_scalars") {
      const [name, components] = [this.#name(), this.#components()];
      const values = this.values(this.type(colorType), count, quote(name), components);
      const bytes = Uint8Array.from(values, (v) => (scanner.isBinary ? v : Math.round(255 * v)));
      this.#findings.keep(data, name, { components, values: bytes });
    } else if (keyword === "lookup_table") {
      this.#array(this.#name(), colorType, scanner.count("colours"), 4, new Map());
    } else if (keyword === "field") {
      this.#field(data, count);
    } else {
      return false;
    }
    return true;
  }

  /** The arrays of the data set as a whole, such as its time. */
  skipField(): void {
    const data = new Map<string, DataArray>();
    this.#field(data);
    for (const name of data.keys())
      this.#findings.warn(`the field data ${quote(name)} is not read`);
  }

  /** A list of arrays. On points or cells, each has `count` tuples. */
  #field(data: Map<string, DataArray>, count?: number): void {
    const scanner = this.#scanner;
    scanner.word();
    for (let left = scanner.count("arrays"); left > 0; left--) {
      const name = this.#name();
      if (name === "NULL_ARRAY") continue;
      const [components, tuples] = [this.#components(), scanner.count("tuples")];
      if (tuples !== (count ?? tuples))
        scanner.fail(`${quote(name)} has ${tuples} tuples, not ${count}`);
      this.#array(name, scanner.word(), tuples, components, data);
    }
  }

  #components(): number {
    return this.#scanner.within(1, 2 ** 20, "a number of components");
  }

  /** A word in which `%20` stands for a space, and so on for every byte. */
  #name(): string {
    return this.#scanner.word().replace(/(%[0-9a-f]{2})+/gi, (escapes) => {
      const bytes = escapes.split("%").slice(1);
      return decodeText(Uint8Array.from(bytes, (hex) => Number.parseInt(hex, 16)));
    });
  }

  #array(
    name: string,
    type: string,
    count: number,
    components: number,
    data: Map<string, DataArray>,
  ): void {
    const scanner = this.#scanner;
    const length = count * components;
    if (/^(utf8_)?string$/i.test(type)) {
      this.#skipStrings(length);
      this.#skipMetadata(components);
      this.#findings.warn(`${quote(name)} holds text, and is not read`);
    } else if (/^bit$/i.test(type) && scanner.isBinary) {
      const bytes = this.values("UInt8", Math.ceil(length / 8), quote(name));
      const values = new Uint8Array(length).map((_, i) => (bytes[i >> 3] >> (7 - (i % 8))) & 1);
      this.#findings.keep(data, name, { components, values });
    } else {
      const stored = /^bit$/i.test(type) ? "UInt8" : this.type(type);
      this.#findings.keep(data, name, {
        components,
        values: this.values(stored, count, quote(name), components),
      });
    }
  }

  /** A line each or, in binary, each after its length; the top two bits give that number's size. */
  #skipStrings(count: number): void {
    const scanner = this.#scanner;
    scanner.skipLine();
    scanner.needBytes(count, `${count} strings`);
    for (let i = 0; i < count; i++) {
      if (!scanner.isBinary) {
        scanner.skipLine();
        continue;
      }
      const first = this.#numbers.next("UInt8");
      let length = first & 0x3f;
      for (let k = 8 >> (first >> 6); k > 1; k--)
        length = 256 * length + this.#numbers.next("UInt8");
      scanner.needBytes(length, "a string");
      scanner.position += length;
    }
  }

  /** Metadata ends at a blank line, but a component without a name is a blank line too. */
  #skipMetadata(components: number): void {
    const scanner = this.#scanner;
    if (!scanner.accept("METADATA")) return;
    scanner.skipLine();
    for (let line = scanner.line(); line !== ""; line = scanner.line()) {
      if (line !== "COMPONENT_NAMES") continue;
      for (let k = 0; k < components && scanner.position < scanner.bytes.length; k++)
        scanner.skipLine();
    }
  }
}
