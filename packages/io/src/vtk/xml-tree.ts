import { SaxesParser } from "saxes";
import { type Fail, quote } from "../bytes/error.ts";
import { decodeText, isSpace, type Scanner } from "../bytes/scanner.ts";

const [lessThan, greaterThan] = [0x3c, 0x3e];
const longestMarkup = 2 ** 24;

export class XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[] = [];
  /** Where the text of a data array lies in the file. */
  readonly texts: [begin: number, end: number][] = [];
  readonly fail: Fail;

  constructor(name: string, attributes: Record<string, string>, fail: Fail) {
    this.name = name;
    this.attributes = attributes;
    this.fail = fail;
  }

  all(name: string): XmlElement[] {
    return this.children.filter((child) => child.name === name);
  }

  child(name: string): XmlElement {
    return this.all(name)[0] ?? this.fail(`<${this.name}> has no <${name}>`);
  }

  /** An attribute that is a list of numbers. */
  numbers(name: string, length: number, fallback?: readonly number[]): readonly number[] {
    const text = this.attributes[name]?.trim();
    if (!text) return fallback ?? this.fail(`<${this.name}> has no ${name}`);
    const values = text.split(/\s+/).map((word) => Number(word.replace(/d(?=[+-]?\d+$)/i, "e")));
    if (values.length === length && values.every(Number.isFinite)) return values;
    this.fail(`${name} is ${quote(text)}, not ${length === 1 ? "a number" : `${length} numbers`}`);
  }

  count(name: string, fallback?: number): number {
    const [value] = this.numbers(name, 1, fallback === undefined ? undefined : [fallback]);
    return Number.isInteger(value) && value >= 0 ? value : this.fail(`${name} is ${value}`);
  }
}

/**
 * Parses the markup of a VTK file, and leaves the scanner where its appended data begins. That is
 * no XML, and the text of arrays is too long for a string, so the parser sees neither.
 */
export function parseVtkXml(scanner: Scanner): XmlElement {
  const { bytes } = scanner;
  const parser = new SaxesParser({ position: false, xmlns: false });
  const document = new XmlElement("file", {}, scanner.here());
  const open = [document];
  let isAfterMarkup = false;
  parser.on("error", ({ message }) => {
    scanner.fail(`this is not well-formed XML: ${message.slice(0, 100).replace(/\.$/, "")}`);
  });
  parser.on("opentag", ({ name, attributes }) => {
    const element = new XmlElement(name, attributes, scanner.here());
    open.at(-1)?.children.push(element);
    open.push(element);
    if (open.length > 64) scanner.fail("elements are nested more than 64 deep");
    isAfterMarkup = true;
  });
  parser.on("closetag", () => {
    open.pop();
    isAfterMarkup = true;
  });
  parser.on("comment", () => {
    isAfterMarkup = true;
  });

  while (open[open.length - 1].name !== "AppendedData") {
    const from = scanner.position;
    if (scanner.atEnd()) {
      parser.close();
      break;
    }
    const begin = open.length > 1 ? from : scanner.position;
    const end = bytes.indexOf(greaterThan, begin) + 1 || bytes.length;
    scanner.start = scanner.position;
    if (end - begin > longestMarkup) scanner.fail("no tag ends within 16 MiB");
    isAfterMarkup = false;
    parser.write(decodeText(bytes.subarray(begin, end)));
    scanner.position = end;
    const element = open[open.length - 1];
    if (!isAfterMarkup || !/^(Data)?Array$/.test(element.name)) continue;
    const next = bytes.indexOf(lessThan, end);
    scanner.position = next < 0 ? bytes.length : next;
    if (!bytes.subarray(end, scanner.position).every(isSpace)) {
      element.texts.push([end, scanner.position]);
    }
  }
  return document.child("VTKFile");
}
