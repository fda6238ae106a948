import {
  Composer,
  type Document,
  type ErrorCode,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  type YAMLError,
} from "yaml";
import { CaseError, firstProblems, type KeyPath, type Problem } from "../problems.ts";
import { checkAliases, type Fault, parseWithinLimits } from "./limits.ts";
import { findDuplicateKeys, mendDecimalCommas, withoutTabs } from "./slips.ts";

const tabIndent = "this line is indented with a tab; use spaces";
const syntaxMessages: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: tabIndent,
  BLOCK_AS_IMPLICIT_KEY:
    'this line runs into another key; check the indentation, and quote text that holds ": "',
};
const secondDocument =
  'a second document starts here; remove the "---", or keep one case in each file';

/** Lines from other languages, whose errors YAML finds only further down. */
const foreignLines: readonly [RegExp, string][] = [
  [/^\s*```/, "this is a Markdown code fence; remove it, and its partner"],
  [/^\s*\/[/*]/, 'this comment is not in the style of YAML; start it with "#"'],
];

/** What is wrong with a line of the text. */
export interface Slip {
  readonly line: number;
  readonly message: string;
}

/** YAML or JSON text as plain data that remembers the line of each key. */
export class CaseDocument {
  readonly data: unknown;
  /** Tabs, decimal commas and duplicate keys. With any, `data` is a guess at what was meant. */
  readonly slips: readonly Slip[];
  /** If so, the lengths of its lists are in doubt. */
  readonly hasSplitNumbers: boolean;
  readonly #parsed: Parsed;

  /** Throws if not even a guess can be made. `place` words a line number for the messages. */
  constructor(text: string, place: (line: number) => string) {
    const refusal = (slips: readonly Slip[]): Error => {
      const problems = slips
        .toSorted((a, b) => a.line - b.line)
        .map(({ line, message }): Problem => ({ path: [], place: place(line), message }));
      return new CaseError(firstProblems(problems));
    };
    let parsed = parse(text, refusal);
    const tabs = parsed.errors.some(({ message }) => message === tabIndent) ? findTabs(text) : [];
    if (tabs.length > 0) parsed = parse(withoutTabs(text), refusal);
    const { document, errors, lineAt } = parsed;
    const atLine = ({ offset, message }: Fault): Slip => ({ line: lineAt(offset), message });
    const commas = mendDecimalCommas(document, parsed.text);
    this.slips = [...tabs, ...[...commas, ...findDuplicateKeys(document, lineAt)].map(atLine)];
    this.hasSplitNumbers = commas.length > 0;
    this.#parsed = parsed;
    if (errors.length > 0) {
      const tabLines = new Set(tabs.map(({ line }) => line));
      const others = errors.filter(({ line }) => !tabLines.has(line));
      throw refusal(findForeign(text) ?? [...this.slips, ...others]);
    }
    const fault = checkAliases(document);
    if (fault) throw refusal([...this.slips, atLine(fault)]);
    try {
      this.data = document.toJS({ maxAliasCount: -1 });
    } catch (error) {
      const message = `${(error as Error).message}; write the values out instead of aliases`;
      throw refusal([...this.slips, { line: 1, message }]);
    }
  }

  /** The line of the last key on the path that the text has, and how many keys lead there. */
  locate(path: KeyPath): { line: number; depth: number } {
    const { document, lineAt } = this.#parsed;
    let node: unknown = document.contents;
    let marker = node;
    let depth = 0;
    for (const key of path) {
      if (isAlias(node)) node = node.resolve(document);
      if (isMap(node)) {
        const pair = node.items.findLast((item) => isScalar(item.key) && item.key.value === key);
        if (!pair) break;
        [marker, node] = [pair.key, pair.value];
      } else if (isSeq(node) && typeof key === "number" && key < node.items.length) {
        node = node.items[key];
        marker = node;
      } else break;
      depth++;
    }
    return { line: lineAt((isNode(marker) && marker.range?.[0]) || 0), depth };
  }
}

interface Parsed {
  readonly text: string;
  readonly document: Document;
  readonly errors: readonly Slip[];
  lineAt(offset: number): number;
}

function parse(text: string, refusal: (slips: Slip[]) => Error): Parsed {
  const lines = new LineCounter();
  const end = text.trimEnd().length;
  const lineAt = (offset: number): number => Math.max(1, lines.linePos(Math.min(offset, end)).line);
  const tokens = parseWithinLimits(text, lines);
  if ("message" in tokens) throw refusal([{ ...tokens, line: lineAt(tokens.offset) }]);
  // The library's own search for duplicate keys takes quadratic time.
  const composer = new Composer({ merge: true, stringKeys: true, uniqueKeys: false });
  const [document, second] = composer.compose(tokens, true, text.length);
  const faults = [...document.errors, ...document.warnings].map(explain);
  if (second) faults.push({ offset: second.range[0], message: secondDocument });
  // The first error of a line causes the others on it.
  const errors = faults
    .sort((a, b) => a.offset - b.offset)
    .map(({ offset, message }) => ({ line: lineAt(offset), message }))
    .filter(({ line }, index, all) => line !== all[index - 1]?.line);
  return { text, document, errors, lineAt };
}

function explain({ code, message, pos: [offset] }: YAMLError): Fault {
  const what = message.charAt(0).toLowerCase() + message.slice(1, 120);
  const general = `${what}; check the indentation, brackets and quotes`;
  return { offset, message: syntaxMessages[code] ?? general };
}

function findTabs(text: string): Slip[] {
  return text
    .split("\n")
    .flatMap((content, index) =>
      /^ *\t\s*[^\s#]/.test(content) ? { line: index + 1, message: tabIndent } : [],
    );
}

function findForeign(text: string): Slip[] | undefined {
  for (const [index, content] of text.split("\n").entries()) {
    const [, message] = foreignLines.find(([pattern]) => pattern.test(content)) ?? [];
    if (message) return [{ line: index + 1, message }];
  }
}
