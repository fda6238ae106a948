import { createReadStream } from "node:fs";
import { parse } from "node:path";
import { buffer } from "node:stream/consumers";
import { type CaseKind, suggest } from "@tenel/cases";
import { systemReason, UsageError } from "../failure.ts";

export interface CaseSource {
  /** The example's name, or the file's without its folder and extension. */
  readonly name: string;
  readonly content: string | Uint8Array;
  /** Where its relative paths start. */
  readonly folder: string;
}

/** More than the reader accepts, so that a huge file is refused without being read. */
const mostBytes = 2 ** 21;

/** The file of that name or, if there is none, the example. */
export async function findCase(given: string, kinds: readonly CaseKind[]): Promise<CaseSource> {
  try {
    const content = await buffer(createReadStream(given, { end: mostBytes }));
    return { name: parse(given).name.replace(/^\.*$/, "case"), content, folder: parse(given).dir };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const examples = kinds.flatMap((kind) => kind.examples);
    const example = examples.find(({ name }) => name === given);
    if (example && (code === "ENOENT" || code === "EISDIR")) {
      return { name: given, content: example.text, folder: "." };
    }
    if (code === "EISDIR") throw new UsageError(`${given} is a folder; name a case file`);
    if (code !== "ENOENT" || /[./\\]/.test(given)) {
      throw new UsageError(`cannot read ${given}: ${systemReason(error)}; check the path`);
    }
    const names = examples.map(({ name }) => name);
    throw new UsageError(`there is no file or example "${given}"; ${suggest(given, names)}`);
  }
}
