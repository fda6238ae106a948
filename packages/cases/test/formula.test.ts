import { describeBackends } from "@tenel/tests/support";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FormulaError, parseCondition, parseFormula } from "../src/index.ts";

const at = (formula, ...place) => (typeof formula === "number" ? formula : formula(...place));

/** At x = 2, y = 3, z = −0.5 and t = 4. */
const worked = [
  ["1 + x * y", 7],
  ["x - y - t", -5],
  ["x − y – t", -5],
  ["t / x / x", 1],
  ["-x^2", -4],
  ["x^y^x", 512],
  ["x ** -1", 0.5],
  ["y / x", 1.5],
  ["1.5E1 * .5 + 2. * z", 6.5],
  ["sin(pi * z)", -1],
  ["ln(exp(x)) + log10(50 * x) + log2(t)", 6],
  ["atan2(x, -x) / pi", 0.75],
  ["hypot(y, t, 12)", 13],
  ["min(x, y, z) + max(x, y, t)", 3.5],
  ["clamp(t, 0, y) + abs(z) + sign(z)", 2.5],
  ["100 * floor(z) + 10 * ceil(x - z) + round(x + 0.6)", -67],
  ["mod(z, y)", 2.5],
  ["floor(x * 1e10) / 1e10", 2],
  ["(x > 1) * 100000 * 100000 / 1e10", 1],
  ["x < 1 ? 1 : y < 4 ? 2 : 3", 2],
  ["if(x == 2 && !(y != 3), t, 0)", 4],
  ["1 < t < 3", 0],
  ["x > 0 or y < 0 and z > 0", 1],
];

test.each(worked)("%s is %d", (text, value) => {
  expect(at(parseFormula(text), 2, 3, -0.5, 4)).toBeCloseTo(value, 12);
});

describeBackends("formulas in a kernel", (on) => {
  test("give the same values", async () => {
    const formulas = worked.map(([text]) => parseFormula(text));
    const out = on.device.allocate(on.precision, formulas.length);
    const kernel = (_i, { out, formulas, x, y, z, t }) => {
      for (let k = 0; k < formulas.length; k++) out[k] = formulas[k](x, y, z, t);
    };
    on.device.parallelFor(1, kernel, { out, formulas, x: 2, y: 3, z: -0.5, t: 4 });
    const digits = on.precision === "f64" ? 10 : 3;
    expect([...(await out.read())]).toEqual(worked.map(([, v]) => expect.closeTo(v, digits)));
  });
});

test("a constant comes out as a number, and only a formula in t takes a time", () => {
  expect(parseFormula("2^10 / 4")).toBe(256);
  expect(parseFormula("x + 1")).toHaveLength(3);
  expect(parseFormula("x + t")).toHaveLength(4);
});

test("a condition is true or false, and steady", () => {
  const inside = parseCondition("0 < x <= 1 and not z > y");
  expect([inside(1, 1, 0), inside(0, 1, 0), inside(1, 0, 1)]).toEqual([true, false, false]);
  expect(() => parseCondition("x - 1")).toThrow(/compare it/);
  expect(() => parseCondition("x < t")).toThrow(/cannot change with time/);
});

test.each([
  ["2 x", /unexpected "x" at character 3; put an operator/],
  ["0,5 * x", /character 2; write decimals with a point/],
  ["sqr(x)", /unknown name "sqr" at character 1; did you mean "sqrt"\?/],
  ["(x + 1", /ends too early at character 7; add the missing "\)"/],
  ["x *", /ends too early/],
  ["", /ends too early/],
  ["sin x", /write sin\(\.\.\.\)/],
  ["clamp(x, 1)", /gets 2 arguments .* give it 3/],
  ["x = 1", /compare with "=="/],
  ["x and y", /number instead of a condition/],
  ["1 / 0", /comes to Infinity/],
  ["constructor(x)", /unknown name "constructor"/],
  ["Math.PI", /unexpected "\."/],
  [`${"(".repeat(4000)}x${")".repeat(4000)}`, /nests more than 100/],
  [`x${" + x".repeat(2000)}`, /nests more than 100/],
])("mistake %# is explained", (text, message) => {
  expect(() => parseFormula(text)).toThrow(message);
});

test.each([
  "process",
  "globalThis",
  "this",
  "__proto__",
  "toString(x)",
  "valueOf",
  "eval(1)",
  "import(1)",
  "x.constructor",
  "sin.call(x)",
  "x[0]",
  "`1`",
  "'1'",
  "x; y",
  "(x) => x",
  "1 /* 2 */",
  "\\u0078",
])("%s is no arithmetic, and is refused", (text) => {
  expect(() => parseFormula(text)).toThrow(FormulaError);
  expect(() => parseCondition(`0 < ${text}`)).toThrow(FormulaError);
});

test("arithmetic without brackets groups as in JavaScript", () => {
  const operand = fc.constantFrom("x", "y", "z", "t", "2", "0.25", "-x", "(x - t)");
  const link = fc.tuple(fc.constantFrom("+", "-", "*", "/"), operand);
  const chain = fc.array(link, { maxLength: 12 }).map((links) => ["y", ...links.flat()].join(" "));
  fc.assert(
    fc.property(chain, (text) => {
      const expected = new Function("x", "y", "z", "t", `return ${text}`)(1.5, -2, 7, 0.3);
      expect(parseFormula(text)(1.5, -2, 7, 0.3)).toBe(expected);
    }),
    { seed: 1 },
  );
});

test("any run of words is either a formula or a FormulaError", () => {
  const word = fc.constantFrom(..."x t 1 .5 pi sin min if not and ( ) , + - ^ < ? : é".split(" "));
  fc.assert(
    fc.property(fc.array(word, { maxLength: 8 }), (words) => {
      let formula: unknown;
      try {
        formula = parseFormula(words.join(" "));
      } catch (error) {
        return error instanceof FormulaError;
      }
      return typeof at(formula, 1, 2, 3, 4) === "number";
    }),
    { seed: 2, numRuns: 2000 },
  );
});
