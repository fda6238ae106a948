import { suggest } from "../nearest.ts";
import { quote } from "../problems.ts";
import { parseUnit } from "../units/unit.ts";
import {
  and,
  arithmetic,
  choose,
  comparisons,
  functions,
  negate,
  not,
  type Operation,
  oneIfTrue,
  or,
  variadic,
} from "./operations.ts";
import { apply, constant, maxDepth, type Term, tooDeep, variable, variableNames } from "./terms.ts";
import { errorAt, type Token, tokenize } from "./tokens.ts";

export const formulaNames = [...variableNames, "pi", "if", ...Object.keys(functions)];

export function parseTerm(text: string): Term {
  return new Parser(text).parse();
}

/** Where a number is needed, a condition counts as 1 or 0. */
export function asNumber(term: Term): Term {
  return term.type === "number" ? term : apply(oneIfTrue, "number", term);
}

function calculate(operation: Operation, ...operands: Term[]): Term {
  return apply(operation, "number", ...operands.map(asNumber));
}

function asCondition(term: Term, user: Token): Term {
  if (term.type === "condition") return term;
  const what = `${quote(user.text)} gets a number instead of a condition`;
  throw errorAt(user, what, 'compare it, as in "x > 0"');
}

/** Recursive descent. From loose to tight: `?:`, or, and, not, comparisons, + -, * /, signs, ^. */
class Parser {
  readonly #tokens: Token[];
  #position = 0;
  #nesting = 0;

  constructor(text: string) {
    this.#tokens = tokenize(text);
  }

  parse(): Term {
    const term = this.#conditional();
    if (this.#next.type !== "end") throw this.#unexpected("remove it");
    return term;
  }

  get #next(): Token {
    return this.#tokens[this.#position];
  }

  #accept(...symbols: string[]): Token | undefined {
    const isMatch = this.#next.type === "symbol" && symbols.includes(this.#next.text);
    return isMatch ? this.#tokens[this.#position++] : undefined;
  }

  #expect(symbol: string): void {
    if (!this.#accept(symbol)) throw this.#unexpected(`add the missing "${symbol}"`);
  }

  /** The error for a token that cannot follow a complete operand. */
  #unexpected(fix: string): Error {
    const token = this.#next;
    if (token.type === "end") return errorAt(token, "it ends too early", fix);
    const what = `unexpected ${quote(token.text)}`;
    if (token.text === ",") return errorAt(token, what, "write decimals with a point");
    const isUnit = !formulaNames.includes(token.text) && parseUnit(token.text);
    if (isUnit) return errorAt(token, what, "write numbers inside a formula in SI, without units");
    const isOperand = token.type !== "symbol" || token.text === "(";
    return errorAt(token, what, isOperand ? 'put an operator such as "*" before it' : fix);
  }

  #nested(parse: () => Term): Term {
    if (++this.#nesting > maxDepth) throw tooDeep();
    const term = parse();
    this.#nesting--;
    return term;
  }

  #conditional(): Term {
    const test = this.#logical("or", or, () => this.#logical("and", and, () => this.#negation()));
    const mark = this.#accept("?");
    if (!mark) return test;
    const yes = this.#nested(() => this.#conditional());
    this.#expect(":");
    const no = this.#nested(() => this.#conditional());
    return apply(choose, "number", asCondition(test, mark), asNumber(yes), asNumber(no));
  }

  #logical(word: string, operation: Operation, operand: () => Term): Term {
    let left = operand();
    for (let token = this.#accept(word); token; token = this.#accept(word)) {
      left = apply(operation, "condition", asCondition(left, token), asCondition(operand(), token));
    }
    return left;
  }

  #negation(): Term {
    const token = this.#accept("not");
    if (!token) return this.#comparison();
    const operand = this.#nested(() => this.#negation());
    return apply(not, "condition", asCondition(operand, token));
  }

  /** `a < b < c` means `a < b and b < c`. */
  #comparison(): Term {
    const symbols = Object.keys(comparisons);
    const sum = (): Term =>
      this.#chain(["+", "-"], () => this.#chain(["*", "/"], () => this.#signed()));
    let left = sum();
    let all: Term | undefined;
    for (let token = this.#accept(...symbols); token; token = this.#accept(...symbols)) {
      const right = sum();
      const link = apply(comparisons[token.text], "condition", asNumber(left), asNumber(right));
      all = all ? apply(and, "condition", all, link) : link;
      left = right;
    }
    return all ?? left;
  }

  #chain(symbols: string[], operand: () => Term): Term {
    let left = operand();
    for (let token = this.#accept(...symbols); token; token = this.#accept(...symbols)) {
      left = calculate(arithmetic[token.text], left, operand());
    }
    return left;
  }

  /** `-a^b^c` means `-(a^(b^c))`. */
  #signed(): Term {
    const signed = (): Term => this.#nested(() => this.#signed());
    if (this.#accept("+")) return asNumber(signed());
    if (this.#accept("-")) return calculate(negate, signed());
    const base = this.#operand();
    return this.#accept("^") ? calculate(functions.pow, base, signed()) : base;
  }

  #operand(): Term {
    if (this.#accept("(")) {
      const inner = this.#nested(() => this.#conditional());
      this.#expect(")");
      return inner;
    }
    const token = this.#tokens[this.#position++];
    if (token.type === "number") return constant(Number(token.text.replace(/d/i, "e")));
    if (token.type !== "name") {
      const what = token.type === "end" ? "it ends too early" : `unexpected ${quote(token.text)}`;
      throw errorAt(token, what, "put a number, a variable or a function there");
    }
    if (token.text === "pi") return constant(Math.PI);
    if (variableNames.includes(token.text)) return variable(token.text);
    if (formulaNames.includes(token.text)) return this.#call(token);
    throw errorAt(token, `unknown name ${quote(token.text)}`, suggest(token.text, formulaNames));
  }

  #call(token: Token): Term {
    const name = token.text;
    if (!this.#accept("(")) throw errorAt(token, `${name} lacks brackets`, `write ${name}(...)`);
    const operands: Term[] = [];
    do operands.push(this.#nested(() => this.#conditional()));
    while (this.#accept(","));
    this.#expect(")");
    const operation = name === "if" ? choose : functions[name];
    if (variadic.includes(name) && operands.length > 2) {
      return operands.reduce((left, right) => calculate(operation, left, right));
    }
    if (operands.length !== operation.length) {
      const what = `${name} gets ${operands.length} argument${operands.length > 1 ? "s" : ""}`;
      throw errorAt(token, what, `give it ${operation.length}`);
    }
    if (name !== "if") return calculate(operation, ...operands);
    const [test, yes, no] = operands;
    return apply(choose, "number", asCondition(test, token), asNumber(yes), asNumber(no));
  }
}
