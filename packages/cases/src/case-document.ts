import {
  type Document,
  type ErrorCode,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type YAMLError,
} from "yaml";
import { CaseError, type KeyPath, type Problem, quote } from "./problems.ts";

const syntaxMessages: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: "this line is indented with a tab; use spaces",
  MULTIPLE_DOCS: 'a second document starts here; remove the "---", or keep one case in each file',
  BLOCK_AS_IMPLICIT_KEY:
    'this line runs into another key; check the indentation, and quote text that holds ": "',
  RESOURCE_EXHAUSTION: "this is nested too deeply for a case file; check that it is one",
};

/** Lines from other languages, whose errors YAML finds only further down. */
const foreignLines: readonly [RegExp, string][] = [
  [/^\s*```/, "this is a Markdown code fence; remove it, and its partner"],
  [/^\s*\/[/*]/, 'this comment is not in the style of YAML; start it with "#"'],
];

/** YAML or JSON text as plain data that remembers the line of each key. */
export class CaseDocument {
  readonly data: unknown;
  readonly #text: string;
  readonly #document: Document;
  readonly #lines = new LineCounter();

  /** `place` words a line number for the messages of syntax errors. */
  constructor(text: string, place: (line: number) => string) {
    this.#text = text;
    this.#document = parseDocument(text, {
      lineCounter: this.#lines,
      prettyErrors: false,
      merge: true,
      stringKeys: true,
    });
    // The first error of a line causes the others on it.
    const problems = new Map<number, Problem>();
    const { errors, warnings } = this.#document;
    for (const error of [...errors, ...warnings].sort((a, b) => a.pos[0] - b.pos[0])) {
      const line = this.#lineAt(Math.min(error.pos[0], text.trimEnd().length));
      if (problems.has(line)) continue;
      problems.set(line, { path: [], place: place(line), message: this.#explain(error) });
    }
    if (problems.size > 0) throw new CaseError(findForeign(text, place) ?? [...problems.values()]);
    try {
      this.data = this.#document.toJS();
    } catch (error) {
      const { line, message } = this.#explainAliases(error as Error);
      throw new CaseError([{ path: [], place: place(line), message }]);
    }
  }

  /** The line of the last key on the path that the text has, and how many keys lead there. */
  locate(path: KeyPath): { line: number; depth: number } {
    let node: unknown = this.#document.contents;
    let marker = node;
    let depth = 0;
    for (const key of path) {
      if (isAlias(node)) node = node.resolve(this.#document);
      if (isMap(node)) {
        const pair = node.items.find((item) => isScalar(item.key) && item.key.value === key);
        if (!pair) break;
        [marker, node] = [pair.key, pair.value];
      } else if (isSeq(node) && typeof key === "number" && key < node.items.length) {
        node = node.items[key];
        marker = node;
      } else break;
      depth++;
    }
    return { line: this.#lineAt((isNode(marker) && marker.range?.[0]) || 0), depth };
  }

  #lineAt(offset: number): number {
    return Math.max(1, this.#lines.linePos(offset).line);
  }

  #explainAliases(error: Error): { line: number; message: string } {
    const anchors = new Set<string | undefined>();
    let found = { line: 1, message: `${error.message}; write the values out instead of aliases` };
    visit(this.#document, {
      Node: (_, node) => {
        if (!isAlias(node)) anchors.add(node.anchor);
        if (!isAlias(node) || anchors.has(node.source)) return;
        const name = quote(node.source);
        const message = `no anchor ${name} comes before this alias; mark the value with "&" first`;
        found = { line: this.#lineAt(node.range?.[0] ?? 0), message };
        return visit.BREAK;
      },
    });
    return found;
  }

  #explain({ code, message, pos }: YAMLError): string {
    if (code === "DUPLICATE_KEY") {
      const [key] = this.#text.slice(pos[0]).split(/[:\n]/, 1);
      return `the key ${quote(key.replace(/["']/g, ""))} is given twice; keep one`;
    }
    const what = message.charAt(0).toLowerCase() + message.slice(1, 120);
    return syntaxMessages[code] ?? `${what}; check the indentation, brackets and quotes`;
  }
}

function findForeign(text: string, place: (line: number) => string): Problem[] | undefined {
  for (const [index, line] of text.split("\n").entries()) {
    const [, message] = foreignLines.find(([pattern]) => pattern.test(line)) ?? [];
    if (message) return [{ path: [], place: place(index + 1), message }];
  }
}
