import type { DataArray } from "@tenel/unstructured-mesh";
import { BinaryCursor } from "../bytes/binary.ts";
import { type Fail, quote } from "../bytes/error.ts";
import { joinBytes } from "../bytes/join.ts";
import { arrayFor, byteSizes, type NumberArray, type NumberType } from "../bytes/numbers.ts";
import { Scanner } from "../bytes/scanner.ts";
import type { Findings } from "../elements/elements.ts";
import { pieceArrayPrefix } from "./piece-arrays.ts";
import { expanders, type Take, takeBase64, takeRaw } from "./xml-bytes.ts";
import { parseVtkXml, type XmlElement } from "./xml-tree.ts";

const underscore = 0x5f;

/** A VTK XML file: its elements, and the values of its arrays in whatever way they are stored. */
export class XmlFile {
  readonly root: XmlElement;
  /** The kind of data set, such as "UnstructuredGrid". */
  readonly type: string;
  readonly scanner: Scanner;
  readonly findings: Findings;
  readonly #byteOrder: string;
  readonly #headerType: NumberType;
  readonly #compressor: string | undefined;
  readonly #appended: { bytes: Uint8Array; encoding: string } | undefined;
  readonly #storages = new Set<string>();

  constructor(scanner: Scanner, findings: Findings) {
    this.scanner = scanner;
    this.findings = findings;
    this.root = parseVtkXml(scanner);
    this.type = this.root.attributes.type ?? "";
    this.#byteOrder = choice(this.root, "byte_order", ["LittleEndian", "BigEndian"]);
    this.#headerType = choice(this.root, "header_type", ["UInt32", "UInt64", "Int32", "Int64"]);
    const compressor = choice(this.root, "compressor", ["", ...expanders.keys()]);
    this.#compressor = compressor || undefined;
    const dataSets = this.root.all(this.type);
    for (const field of dataSets.flatMap((dataSet) => dataSet.all("FieldData"))) {
      for (const { attributes } of field.children) {
        const { Name = "" } = attributes;
        findings.warn(
          Name.startsWith(pieceArrayPrefix)
            ? "this is one piece of a mesh, read with its ghosts and without groups; the .pvtu has all"
            : `the field data ${quote(Name)} is not read`,
        );
      }
    }
    const [appended] = this.root.all("AppendedData");
    if (appended && !scanner.atEnd() && scanner.bytes[scanner.position] === underscore) {
      const encoding = choice(appended, "encoding", ["raw", "base64"]);
      this.#appended = { bytes: scanner.bytes.subarray(scanner.position + 1), encoding };
    }
  }

  /** How the arrays that were read are stored. */
  get encoding(): string {
    const words = [this.#byteOrder, this.#headerType, ...this.#storages, this.#compressor];
    return words.filter(Boolean).join(" ");
  }

  /** The arrays in a piece's `PointData` or `CellData`, each of `count` tuples. */
  async data(piece: XmlElement, name: string, count: number): Promise<Map<string, DataArray>> {
    const data = new Map<string, DataArray>();
    for (const array of piece.all(name).flatMap((element) => element.children)) {
      const { Name, name = Name || `array ${data.size}`, type } = array.attributes;
      if (!/^(Data)?Array$/.test(array.name)) continue;
      if (type === "String" || type === "Bit") {
        this.findings.warn(`${quote(name)} is of type ${type}, and is not read`);
      } else {
        const components = array.count("NumberOfComponents", 1) || 1;
        const values = await this.values(array, components * count);
        this.findings.keep(data, name, { components, values });
      }
    }
    return data;
  }

  /** The values of an array, which must have just so many. */
  async values(array: XmlElement, count: number): Promise<NumberArray> {
    const what = `the array ${quote(array.attributes.Name ?? "")}`;
    const fail: Fail = (fault, remedy) => array.fail(`in ${what}, ${fault}`, remedy);
    if (!Number.isInteger(count) || count < 0) fail(`the offsets call for ${count} values`);
    if (!array.attributes.type) fail("the type is missing");
    const type = choice(array, "type", Object.keys(byteSizes) as NumberType[]);
    const format = choice(array, "format", ["ascii", "binary", "appended"]);
    this.#storages.add(format === "appended" ? `appended ${this.#appended?.encoding}` : format);
    if (format === "ascii") return this.#textValues(array, type, count, fail);
    if (count === 0) return new (arrayFor(type))(0);
    const take = format === "binary" ? this.#inline(array, fail) : this.#atOffset(array, fail);
    return this.#numbers(await this.#bytes(take, count * byteSizes[type], what, fail), type);
  }

  #textValues({ texts }: XmlElement, type: NumberType, count: number, fail: Fail): NumberArray {
    const { scanner } = this;
    const room = texts.reduce((sum, [begin, end]) => sum + Math.ceil((end - begin) / 2), 0);
    const values = new (arrayFor(type))(Math.min(count, room));
    let length = 0;
    for (const [begin, end] of texts) {
      const text = new Scanner(scanner.bytes.subarray(0, end), scanner.name, scanner.allowance);
      for (text.position = begin; !text.atEnd(); length++) {
        const value = text.next(type);
        if (length < count) values[length] = value;
      }
    }
    return length === count ? values : fail(`there are ${length} values, not ${count}`);
  }

  #inline({ texts }: XmlElement, fail: Fail): Take {
    const parts = texts.map((range) => this.scanner.bytes.subarray(...range));
    return takeBase64(parts.length === 1 ? parts[0] : joinBytes(parts), fail);
  }

  #atOffset(array: XmlElement, fail: Fail): Take {
    const { bytes, encoding } = this.#appended ?? fail("the appended data is absent");
    return (encoding === "raw" ? takeRaw : takeBase64)(bytes.subarray(array.count("offset")), fail);
  }

  /**
   * A plain array follows its size. A compressed one follows the number of its blocks, the size of
   * a block and of the last one, and the compressed size of each.
   */
  async #bytes(take: Take, size: number, what: string, fail: Fail): Promise<Uint8Array> {
    const header = (count: number): NumberArray => {
      const values = this.#numbers(take(count * byteSizes[this.#headerType]), this.#headerType);
      return values.every((value) => value >= 0) ? values : fail("a size is negative");
    };
    const check = (declared: number): void => {
      if (declared !== size) fail(`there are ${declared} bytes, but the counts call for ${size}`);
      this.scanner.allowance.spend(size, what, fail);
    };
    const expand = expanders.get(this.#compressor ?? "");
    if (!expand) {
      check(header(1)[0]);
      return take(size);
    }
    const [blocks, blockSize, rest] = header(3);
    const lastSize = rest || blockSize;
    check(blocks > 0 ? (blocks - 1) * blockSize + lastSize : 0);
    const parts: Uint8Array[] = [];
    for (const compressedSize of header(blocks)) {
      const expected = parts.length + 1 < blocks ? blockSize : lastSize;
      const part = await expand(take(compressedSize), expected, fail);
      if (part.length !== expected) fail(`a block holds ${part.length} bytes, not ${expected}`);
      parts.push(part);
    }
    return joinBytes(parts);
  }

  #numbers(bytes: Uint8Array, type: NumberType): NumberArray {
    const source = new Scanner(bytes, this.scanner.name, this.scanner.allowance);
    const cursor = new BinaryCursor(source, this.#byteOrder === "LittleEndian");
    return cursor.array(type, bytes.length / byteSizes[type], "the values");
  }
}

/** An attribute with one of some values, in either case. The first is its default. */
function choice<T extends string>(element: XmlElement, name: string, values: readonly T[]): T {
  const given = element.attributes[name]?.trim() ?? values[0];
  return (
    values.find((value) => value.toLowerCase() === given.toLowerCase()) ??
    element.fail(`${name} is ${quote(given)}`, `use ${values.filter(Boolean).join(", ")}`)
  );
}
