/** A file cannot be read, or cannot hold what it is given. The message says where, and why. */
export class FileFormatError extends Error {
  override readonly name = "FileFormatError";
  readonly file: string;
  /** The message without the file and the place. */
  readonly fault: string;
  /** Where a fault in text lies, counted from 1. */
  readonly line: number | undefined;
  /** Where a fault in binary data lies, counted from 0 and after gzip is undone. */
  readonly byte: number | undefined;

  constructor(file: string, fault: string, { line, byte }: { line?: number; byte?: number } = {}) {
    const place = line ? `:${line}` : byte === undefined ? "" : `: byte ${byte}`;
    super(`${file}${place}: ${fault}`);
    this.file = file;
    this.fault = fault;
    this.line = line;
    this.byte = byte;
  }
}

/** Throws an error for one place in a file. */
export type Fail = (fault: string, remedy?: string) => never;

/** The remedy for most faults. */
export const exportAgain = "correct the file, or export it again";

/** A piece of a file, short and printable enough for a message. */
export function quote(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, "\uFFFD")}"`;
}
