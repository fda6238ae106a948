import { quote } from "../problems.ts";

/** A formula cannot be read. The message gives the place in it and the fix. */
export class FormulaError extends Error {
  override readonly name = "FormulaError";
}

export interface Token {
  readonly type: "number" | "name" | "symbol" | "end";
  readonly text: string;
  readonly offset: number;
}

const maxLength = 10_000;
const synonyms = new Map([
  ["**", "^"],
  ["&&", "and"],
  ["||", "or"],
  ["!", "not"],
  ["and", "and"],
  ["or", "or"],
  ["not", "not"],
]);
const hints = new Map([
  ["=", 'compare with "=="'],
  ["&", 'write "and"'],
  ["|", 'write "or", or abs(...)'],
  ["%", "write mod(a, b)"],
]);

export function errorAt({ offset }: Pick<Token, "offset">, what: string, fix: string): Error {
  return new FormulaError(`${what} at character ${offset + 1}; ${fix}`);
}

/** The words of a formula, with an `end` token last. */
export function tokenize(text: string): Token[] {
  if (text.length > maxLength) {
    throw new FormulaError(`it has more than ${maxLength} characters; shorten it`);
  }
  const words =
    /(?<number>(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?)|(?<name>[a-z_]\w*)|(?<symbol>\*\*|&&|\|\||[<>=!]=|[-+*/^(),?:<>!])|\S/giu;
  const tokens = [...text.replace(/[−–]/g, "-").matchAll(words)].map(
    ({ 0: word, index: offset, groups }): Token => {
      if (groups?.number) return { type: "number", text: word, offset };
      if (groups?.symbol || synonyms.has(word)) {
        return { type: "symbol", text: synonyms.get(word) ?? word, offset };
      }
      if (groups?.name) return { type: "name", text: word, offset };
      const fix = hints.get(word) ?? "use numbers, x, y, z, t, functions and + - * / ^ ( )";
      throw errorAt({ offset }, `unexpected ${quote(word)}`, fix);
    },
  );
  return [...tokens, { type: "end", text: "", offset: text.trimEnd().length }];
}
