import { type Allowance, largestFile } from "./allowance.ts";
import { longestNumber, parseDecimal, touchingLength } from "./decimal.ts";
import { exportAgain, type Fail, FileFormatError, quote } from "./error.ts";
import { arrayFor, byteSizes, type NumberArray, type Numbers, type NumberType } from "./numbers.ts";

const lineFeed = 0x0a;
const carriageReturn = 0x0d;
const longestText = 2 ** 20;
const utf8 = new TextDecoder("utf-8", { fatal: true });

/** Blanks, line ends, and the mark with which DOS ends a file. */
export function isSpace(byte: number): boolean {
  return byte <= 0x20 && (byte === 0x20 || (byte >= 0x09 && byte <= 0x0d) || byte === 0x1a);
}

/** Text in UTF-8 or, where it cannot be that, in Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Reads words, numbers and lines from a file's bytes, and knows its place for errors. */
export class Scanner implements Numbers {
  readonly bytes: Uint8Array;
  readonly name: string;
  readonly allowance: Allowance;
  position = 0;
  /** Where the last thing read begins. Errors point there. */
  start = 0;
  /** Whether errors name a byte in place of a line. */
  isBinary = false;

  constructor(bytes: Uint8Array, name: string, allowance: Allowance) {
    this.bytes = bytes;
    this.name = name;
    this.allowance = allowance;
  }

  fail(fault: string, remedy?: string): never {
    return this.here()(fault, remedy);
  }

  /** Remembers a place, for a fault that shows later. */
  here(byte = this.start): Fail {
    const { isBinary } = this;
    return (fault, remedy = exportAgain) => {
      const place = isBinary ? { byte } : { line: this.#lineOf(byte) };
      throw new FileFormatError(this.name, `${fault}; ${remedy}`, place);
    };
  }

  /** Skips spaces and line ends, and tells whether the file is over. */
  atEnd(): boolean {
    const { bytes } = this;
    let i = this.position;
    while (i < bytes.length && isSpace(bytes[i])) i++;
    this.position = i;
    return i >= bytes.length;
  }

  /** Skips spaces, and tells whether the line is over. */
  atLineEnd(): boolean {
    for (; this.position < this.bytes.length; this.position++) {
      const byte = this.bytes[this.position];
      if (byte === lineFeed || byte === carriageReturn) return true;
      if (!isSpace(byte)) return false;
    }
    return true;
  }

  /** Skips blank lines, and lines that begin with this character. */
  skipComments(mark: string): void {
    while (!this.atEnd() && this.bytes[this.position] === mark.charCodeAt(0)) this.skipLine();
  }

  /** Moves past the next line end. */
  skipLine(): void {
    const { bytes } = this;
    let i = this.position;
    while (i < bytes.length && bytes[i] !== lineFeed && bytes[i] !== carriageReturn) i++;
    if (bytes[i] === carriageReturn && bytes[i + 1] === lineFeed) i++;
    this.position = Math.min(i + 1, bytes.length);
  }

  /** The rest of the line, trimmed. */
  line(): string {
    this.start = this.position;
    this.skipLine();
    return this.#text().trim();
  }

  /** The next word, on this line or a later one; empty at the end of the file. */
  word(): string {
    this.token();
    return this.#text();
  }

  /** Takes the next word if it is this one, in either case. */
  accept(keyword: string): boolean {
    const { position, start } = this;
    this.token();
    let isSame = this.position - this.start === keyword.length;
    for (let i = 0; isSame && i < keyword.length; i++) {
      isSame = (this.bytes[this.start + i] | 0x20) === (keyword.charCodeAt(i) | 0x20);
    }
    if (!isSame) {
      this.position = position;
      this.start = start;
    }
    return isSame;
  }

  expect(keyword: string): void {
    if (this.accept(keyword)) return;
    this.token();
    this.unexpected(keyword);
  }

  expectEnd(after: string): void {
    if (this.atEnd()) return;
    this.token();
    this.unexpected(`the end of the file after ${after}`);
  }

  /** Fails for the word just read. */
  unexpected(expected: string): never {
    if (this.start >= this.bytes.length) {
      this.fail(
        `the file ends where ${expected} should be`,
        "it may be cut short, so copy it again",
      );
    }
    const found = this.#text();
    const remedy = /^[+-]?\d*,\d+/.test(found) ? "use decimal points and no commas" : undefined;
    this.fail(`expected ${expected}, but found ${quote(found)}`, remedy);
  }

  /** Any number, infinities and NaN included. */
  real(what = "a number"): number {
    // A long run of touching numbers must not be walked once for each of them.
    this.token(longestNumber + 1);
    const { bytes, start } = this;
    const value = parseDecimal(bytes, start, this.position);
    if (value !== undefined) return value;
    this.position = start + (touchingLength(bytes, start) || this.position - start);
    return parseDecimal(bytes, start, this.position) ?? this.unexpected(what);
  }

  finite(what = "a finite number"): number {
    const value = this.real(what);
    return Number.isFinite(value) ? value : this.unexpected(what);
  }

  integer(what = "a whole number"): number {
    const value = this.real(what);
    return Number.isInteger(value) ? value : this.unexpected(what);
  }

  /** A whole number from `low` to `high`. */
  within(low: number, high: number, what: string): number {
    const value = this.integer(what);
    if (value >= low && value <= high) return value;
    this.unexpected(`${what} from ${low} to ${high}`);
  }

  count(what: string): number {
    return this.within(0, 2 ** 31 - 1, `the number of ${what}`);
  }

  next(type: NumberType): number {
    if (type === "Float64" || type === "Float32") return this.real();
    const value = this.integer();
    const size = byteSizes[type];
    const range = size === 8 ? 2 ** 64 : size === 4 ? 2 ** 32 : 1 << (8 * size);
    const low = type[0] === "U" ? 0 : -range / 2;
    return value >= low && value <= low + range - 1
      ? value
      : this.unexpected(`a number of type ${type}`);
  }

  need(_type: NumberType, count: number, what: string): void {
    this.needBytes(2 * count - 1, what);
  }

  array(type: NumberType, count: number, what: string): NumberArray {
    this.need(type, count, what);
    const values = new (arrayFor(type))(count);
    for (let i = 0; i < count; i++) values[i] = this.next(type);
    return values;
  }

  needBytes(count: number, what: string): void {
    const left = this.bytes.length - this.position;
    if (count <= left) return;
    this.fail(
      `${what} cannot fit in the ${left} bytes that are left`,
      "the file is cut short or a count is wrong, so copy or export it again",
    );
  }

  /** Moves past the next place that holds this ASCII text, if there is one. */
  skipPast(text: string): boolean {
    const { bytes } = this;
    const first = text.charCodeAt(0);
    for (let i = bytes.indexOf(first, this.position); i >= 0; i = bytes.indexOf(first, i + 1)) {
      let length = 1;
      while (length < text.length && bytes[i + length] === text.charCodeAt(length)) length++;
      if (length < text.length) continue;
      this.position = i + length;
      return true;
    }
    return false;
  }

  /** Moves over the next word, which is then `bytes[start .. position]`. */
  token(longest = largestFile): void {
    this.atEnd();
    const { bytes } = this;
    let i = this.position;
    this.start = i;
    const end = i + Math.min(longest, bytes.length - i);
    while (i < end && !isSpace(bytes[i])) i++;
    this.position = i;
  }

  #text(): string {
    const end = Math.min(this.position, this.start + longestText);
    return decodeText(this.bytes.subarray(this.start, end));
  }

  #lineOf(position: number): number {
    const { bytes } = this;
    let line = 1;
    for (let i = 0; i < Math.min(position, bytes.length - 1); i++) {
      if (bytes[i] === lineFeed || (bytes[i] === carriageReturn && bytes[i + 1] !== lineFeed))
        line++;
    }
    return line;
  }
}
