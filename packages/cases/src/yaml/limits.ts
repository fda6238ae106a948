import {
  type CST,
  type Document,
  isAlias,
  isCollection,
  isNode,
  isPair,
  isScalar,
  Lexer,
  type LineCounter,
  type Node,
  Parser,
} from "yaml";
import { mostProblems, quote } from "../problems.ts";

// Bounds on the work that a text can cause, each checked before that work is done.

const maxDepth = 64;
const maxTokens = 100_000;
/** Anchors and aliases together. */
const maxLinks = 1000;
/** A long text counts as one value for every `charactersPerValue`. */
const maxRepeatedValues = 20_000;
const charactersPerValue = 4;

const tooDeep = "this is nested too deeply for a case file; check that it is one";

/** Something wrong at an offset of the text. */
export interface Fault {
  readonly offset: number;
  readonly message: string;
}

/** The syntax tree, unless the text nests too deeply or holds too much. */
export function parseWithinLimits(text: string, lines: LineCounter): CST.Token[] | Fault {
  const parser = new Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  let [count, errors] = [0, 0];
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      tokens.push(token);
      if (token.type === "error" && ++errors > 10 * mostProblems) return tokens;
    }
    const { offset, stack } = parser;
    if (stack.length > maxDepth) return { offset, message: tooDeep };
    if (++count > maxTokens) {
      return { offset, message: "by here there are too many values for a case file; use fewer" };
    }
  }
  return [...tokens, ...parser.end()];
}

/** The first alias that has no anchor, holds itself, or repeats too much, or the anchor too many. */
export function checkAliases({ contents }: Document): Fault | undefined {
  const anchors = new Map<string, Node>();
  const sizes = new Map<Node, number>();
  let [links, repeated] = [0, 0];
  let fault: Fault | undefined;

  const sizeOf = (node: unknown): number => {
    if (isPair(node)) return sizeOf(node.key) + sizeOf(node.value);
    if (fault || !isNode(node)) return 0;
    if (isAlias(node)) {
      const anchor = anchors.get(node.source);
      const size = (anchor && sizes.get(anchor)) ?? Infinity;
      repeated += size;
      if (++links <= maxLinks && repeated <= maxRepeatedValues) return size;
      const message = anchor
        ? `aliases repeat ${size < Infinity ? "too much" : "a value inside itself"}; write the values out instead`
        : `no anchor ${quote(node.source)} comes before this alias; mark the value with "&" first`;
      fault = { offset: node.range?.[0] ?? 0, message };
      return 0;
    }
    if (node.anchor) {
      anchors.set(node.anchor, node);
      if (++links > maxLinks) {
        fault = { offset: node.range?.[0] ?? 0, message: "there are too many anchors; use fewer" };
      }
    }
    let size = 1;
    if (isScalar(node)) size += Math.floor(String(node.value).length / charactersPerValue);
    if (isCollection(node)) for (const item of node.items) size += sizeOf(item);
    if (node.anchor) sizes.set(node, size);
    return size;
  };
  sizeOf(contents);
  return fault;
}
