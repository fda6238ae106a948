/**
 * Random kernels, as source text. Their integers stay small and their reals are multiples of 1/64
 * below 2¹⁶, so no operation rounds, even in f32, and every back end has to agree exactly.
 */
import fc from "fast-check";

const pick = fc.constantFrom;

/** A template whose gaps are filled by arbitraries. */
function code(parts, ...gaps) {
  return fc.tuple(...gaps).map((values) => String.raw(parts, ...values));
}

/** Builds an arbitrary once for each list of arguments. */
function cached(build) {
  const built = new Map();
  return (...args) => {
    if (!built.has(args.join())) built.set(args.join(), build(...args));
    return built.get(args.join());
  };
}

const digit = fc.integer({ min: 0, max: 5 });
const integerVariable = pick("a", "b", "c", "counts[0]", "state.n");
// `mixed` starts as an integer, and widens.
const realVariable = pick("x", "y", "mixed", "list[1]", "state.r");
const integerLeaf = fc.oneof(integerVariable, digit, pick("i", "j", "k", "shift", "(-7)"));
const realLeaf = fc.oneof(realVariable, pick("scale", "0.25", "(-1.5)", "3"));
const comparison = pick("<", "<=", ">", ">=", "===", "!==");

function loadFrom(array, depth) {
  return fc.oneof(
    code`${array}[site + ${digit}]`,
    code`${array}[${digit}]`,
    code`${array}[Math.abs(${integer(depth)}) % size]`,
    code`read(${array}, ${integer(depth)})`,
  );
}

const integer = cached((depth) => {
  if (depth === 0) return integerLeaf;
  const [n, x, holds] = [integer(depth - 1), real(depth - 1), condition(depth - 1)];
  const divisor = fc.oneof(pick(1, 2, 3, 8, "(-4)"), code`(${n} | 1)`);
  return fc.oneof(
    integerLeaf,
    code`(${n} ${pick("+", "-")} ${n})`,
    code`(${n} ${pick("&", "|", "^")} ${n})`,
    code`(${integerLeaf} * ${integerLeaf} % 1009)`,
    code`(${n} % ${divisor})`,
    code`(${n} ${pick("<<", ">>")} (${n} & 3))`,
    code`(${n} >>> ${pick(22, 31)})`,
    code`(${pick("-", "~", "Math.abs", "Math.sign")}(${n}))`,
    code`Math.${pick("min", "max")}(${n}, ${n})`,
    code`Math.${pick("floor", "ceil", "trunc")}(${n} / ${divisor})`,
    code`Math.${pick("floor", "ceil", "trunc", "round")}(${x})`,
    code`(${holds} ? ${n} : ${n})`,
    code`(${n} ${pick("&&", "||")} ${n})`,
    code`counts[${n} & 1]`,
    loadFrom(pick("integers"), depth - 1),
  );
});

const real = cached((depth) => {
  if (depth === 0) return realLeaf;
  const [n, x, holds] = [integer(depth - 1), real(depth - 1), condition(depth - 1)];
  return fc.oneof(
    realLeaf,
    code`(${x} ${pick("+", "-")} ${x})`,
    code`(${realLeaf} * ${realLeaf} + ${x})`,
    code`(${realLeaf} / ${pick(2, "(-4)")})`,
    code`(${realLeaf} ** 2)`,
    code`(${n} % 64 / 4)`,
    code`(${pick("-", "Math.abs", "Math.sign")}(${x}))`,
    code`Math.${pick("min", "max")}(${x}, ${x})`,
    code`(${holds} ? ${x} : ${x})`,
    code`list[${n} & 3]`,
    code`pair[${n} & 1]`,
    loadFrom(pick("reals"), depth - 1),
  );
});

const condition = cached((depth) => {
  const [n, x] = [integer(depth), real(depth)];
  const simple = [code`(${n} ${comparison} ${n})`, code`(${x} ${comparison} ${x})`];
  if (depth === 0) return fc.oneof(...simple, pick("flag", "(i % 3 === 0)", "(j > 0)"));
  const holds = condition(depth - 1);
  return fc.oneof(
    ...simple,
    holds,
    code`(${holds} ${pick("&&", "||", "===", "!==")} ${holds})`,
    code`(!${fc.oneof(holds, n, x)})`,
  );
});

function simpleStatement() {
  const [n, x] = [integer(2), real(2)];
  const cell = pick("site", "cells + site", "3 * cells - 1 - site");
  return fc.oneof(
    code`${integerVariable} = ${n} % 1009;`,
    code`${integerVariable} = ${integerLeaf} ${pick("+", "-")} ${digit};`,
    code`${integerVariable}${pick("++", "--")};`,
    code`${realVariable} = tame(${x});`,
    code`${realVariable} = ${realLeaf};`,
    code`flag = ${condition(1)};`,
    pick("[a, b] = [b, a];", "[x, y] = [y, x];", "pair = [y, pair[0]];"),
    code`list[${n} & 3] = ${realLeaf};`,
    code`counts[${n} & 1]++;`,
    code`realOut[${cell}] += ${realLeaf};`,
    code`integerOut[${cell}] = ${n} % 1009;`,
    code`${integerVariable} = integerOut[${cell}];`,
    code`atomicAdd(histogram, ${n} & 7, ${integerLeaf});`,
  );
}

/** `jumps` are the ones that may be used here. */
const block = cached((depth, ...jumps) =>
  fc
    .array(statement(depth, ...jumps), { minLength: 1, maxLength: 3 })
    .map((statements) => `{\n${statements.join("\n")}\n}`),
);

const statement = cached((depth, ...jumps) => {
  const holds = condition(1);
  const jump = code`if (${holds}) ${pick(...jumps)};`;
  if (depth === 0) return fc.oneof({ arbitrary: simpleStatement(), weight: 4 }, jump);
  const within = (...more) => block(depth - 1, ...new Set([...jumps, ...more]));
  const [inner, body, clause] = [within(), within("break", "continue"), within("break")];
  const trips = fc.oneof(pick(2, "shift", "j + 1"), code`(${integer(1)} & 3)`);
  const end = pick("break;", "");
  return fc.oneof(
    { arbitrary: statement(0, ...jumps), weight: 5 },
    code`if (${holds}) ${inner}`,
    code`if (${holds}) ${inner} else ${inner}`,
    code`if (${holds}) { ${inner} ${pick(...jumps)}; }`,
    code`for (let k = 0; k < ${trips}; k++) ${body}`,
    code`for (let k = i, end = i + ${pick(2, "shift")}; k < end; k++) ${body}`,
    code`{ let k = 0; while (k++ < 4 && ${holds}) ${body} }`,
    code`{ let k = 0; do ${body} while (++k < ${trips}); }`,
    code`for (let k = 0; ; k++) { if (k >= ${trips}) break; ${body} }`,
    code`for (const k of [1, ${integerVariable}]) ${body}`,
    code`switch (${integer(1)} & 3) { case 0: ${clause} ${end} default: ${clause} ${end} case 2: }`,
    code`${integerVariable} = (() => { ${block(depth - 1, "return a", "return 1")} return b; })();`,
  );
});

/** How many rows of `cells` elements a kernel writes to each of its two outputs. */
export const outputRows = 10;

/** The source of a factory for `portable({ atomicAdd }, …)`, with a kernel of two indices. */
export const kernelSources = fc.array(statement(2, "return"), { minLength: 3, maxLength: 6 }).map(
  (statements) => `({ atomicAdd }) => (i, j, args) => {
const { reals, integers, realOut, integerOut, histogram, width, cells, shift, scale } = args;
const [site, size, k] = [i + j * width, reals.length, 2];
const read = (array, at) => (at >= 0 && at < size ? array[at] : 1);
const tame = (value) => Math.floor((value % 16) * 4) / 4;
let [a, b, c, flag] = [integers[site], i, shift, j === 0];
let [x, y, mixed] = [reals[site], scale, 1];
const list = [x, 0.5, y, 2];
let pair = [1, x];
const [counts, state] = [[0, j], { n: 4, r: 0.75 }];
(() => {
${statements.join("\n")}
})();
[a, b, c, ...counts, state.n, +flag].forEach((it, row) => { integerOut[(3 + row) * cells + site] = it; });
[x, y + state.r, mixed + pair[1], ...list].forEach((it, row) => { realOut[(3 + row) * cells + site] = it; });
}`,
);
