import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { caseJsonSchema, positive, quantity, real } from "../src/index.ts";
import { read, refusal, tank, tankText } from "./tank.ts";

const kindOf = (value) => ({ ...tank, check: undefined, schema: z.strictObject({ value }) });
const readAs = (schema, text) => read(`kind: tank\nvalue: ${text}`, [], kindOf(schema)).input.value;

describe("a value with its unit", () => {
  test.each([
    ["1E-3", "m", 0.001],
    ["1.0d-3", "m", 0.001],
    ["-2.D+2 mm", "m", -0.2],
    ["' .5 '", "m", 0.5],
    ["−15.75\u202Fmm", "m", -0.01575],
    ["2in", "m", 0.0508],
    ["1.1 bar", "Pa", 110000],
    ["760 Torr", "Pa", 101325],
    ["0.8 m/s", "m/s", 0.8],
    ["36 km/h", "m/s", 10],
    ["8.64 m d⁻¹", "m/s", 1e-4],
    ["25 °C", "K", 298.15],
    ["-273.14℃", "K", 0.01],
    ["98.6 degF", "K", 310.15],
    ["300 K", "°C", 26.85],
    ["1.1 h", "s", 3960],
    ["2d", "s", 172800],
    ["5 min", "s", 300],
    ["5 ms", "s", 0.005],
    ["15.52 mm²/s", "m²/s", 15.52e-6],
    ["15.52 mm^2/s", "m²/s", 15.52e-6],
    ["15.52 cSt", "m²/s", 15.52e-6],
    ["1 darcy", "m²", 9.869233e-13],
    ["100 mD", "m²", 9.869233e-14],
    ["18.7 \u00B5Pa s", "Pa s", 18.7e-6],
    ["18.7 \u03BCPa·s", "Pa s", 18.7e-6],
    ["1.002 cP", "Pa s", 1.002e-3],
    ["0.9982 g/cm3", "kg/m³", 998.2],
    ["28.96 g/mol", "kg/mol", 0.02896],
    ["3.6 kg/m**2/h", "kg/(m² s)", 0.001],
    ["6 g/(L min)", "kg/(m³ s)", 0.1],
    ["0.45 1/GPa", "1/Pa", 4.5e-10],
    ["2/bar", "1/Pa", 2e-5],
    ["30°", "degrees", 30],
    [`${Math.PI} rad`, "degrees", 180],
    ["23 %", undefined, 0.23],
    ["3 sheep", "sheep", 3],
  ])("%s, in %s, is exactly %d", (text, unit, value) => {
    expect([readAs(real(unit), text), readAs(quantity(unit), text)]).toEqual([value, value]);
    const { pattern } = caseJsonSchema([kindOf(real(unit))]).anyOf[0].properties.value;
    expect(text.replaceAll("'", "")).toMatch(new RegExp(pattern, "u"));
  });

  test("is the double that its digits give with the point moved", () => {
    const unit = fc.constantFrom(["mm", "m", -3], ["bar", "Pa", 5], ["mm²/s", "m²/s", -6]);
    const digits = fc.bigInt(-(10n ** 19n), 10n ** 19n);
    fc.assert(
      fc.property(digits, fc.integer({ min: -300, max: 280 }), unit, (n, e, [from, to, shift]) => {
        expect(real(to).parse(`${n}e${e} ${from}`)).toBe(Number(`${n}e${e + shift}`));
      }),
      { seed: 6, numRuns: 300 },
    );
  });

  test.each([
    ["1 mPa s", "m²/s", 'has the unit "mPa s", which does not convert to m²/s'],
    ["25 °", "K", "does not convert to K"],
    ["5 %", "degrees", "does not convert to degrees"],
    [
      "1 kpa",
      "Pa",
      'has the unknown unit "kpa"; check its spelling and capitals, or give it in Pa',
    ],
    ["1 constructor", "m", "unknown unit"],
    ["1 mm", undefined, 'is a pure number, but has the unit "mm"'],
    ["1,5 mm", "m", "write decimals with a point"],
    ["1 000 Pa", "Pa", '"1 000 Pa"'],
    ["10² m", "m", '"10² m"'],
    ["1e308 km", "m", "is too large"],
  ])("%s, for %s, is refused at its line", (text, unit, message) => {
    for (const schema of [real(unit), quantity(unit), z.union([real(unit), z.array(real(unit))])]) {
      expect(() => readAs(schema, text)).toThrow(/^case\.yaml:2: value\b.*$/);
      expect(() => readAs(schema, text)).toThrow(message);
    }
  });

  test("is converted before its bounds are checked", () => {
    expect(readAs(positive("K"), "-5 °C")).toBe(268.15);
    expect(readAs(positive().max(1), "40 %")).toBe(0.4);
    expect(() => readAs(positive().max(1), "140 %")).toThrow("must be at most 1, not 1.4");
  });

  test("may be in a list, in JSON and in a setting", () => {
    const json = { kind: "tank", fluid: { viscosity: 1 }, bodies: [{ name: "1 m", at: ["1 cm"] }] };
    const { input } = read(JSON.stringify({ ...json, version: "1" }), ["fluid.viscosity=2 St"]);
    expect(input.fluid.viscosity).toBe(2e-4);
    expect(input.bodies).toEqual([{ name: "1 m", at: [0.01] }]);
  });

  test("cannot stand inside a formula, as a Fortran exponent can", () => {
    expect(readAs(quantity("m"), "1.5d1 / t")(0, 0, 0, 3)).toBe(5);
    expect(() => readAs(quantity("m"), "5 mm + x")).toThrow(/in SI, without units/);
  });
});

test("a whole number may be quoted, and text that looks like one stays text", () => {
  const schema = z.strictObject({ cells: z.array(z.int()), names: z.array(z.string()) });
  expect(readAs(schema, '{ cells: &a ["50", 1d2], names: *a }')).toEqual({
    cells: [50, 100],
    names: ["50", "1d2"],
  });
  expect(() => readAs(z.int(), '"2.5"')).toThrow("must be a whole number, not 2.5");
});

describe("a decimal comma", () => {
  test.each([
    ["[3, 4]", "[0,5, 1]", 11],
    ["[3, 4]", "[1 mm, -2,5e-3 mm]", 11],
    ["[3, 4]", "[0,05]", 11],
    ["[3, 4]", "[2,2,1,41]", 11],
    ['"2 * y"', "y * 0,5", 6],
    ['"2 * y"', '"0,5"', 6],
    [/fluid:.*°C/s, "fluid: { viscosity: 1,5e-6 }", 2],
    [/fluid:.*°C/s, 'fluid: { "density": 1,2,\n  "viscosity": 1 }', 2],
  ])("in place of %s, %s is one problem", (before, after, line) => {
    expect(refusal(tankText.replace(before, after))).toEqual([
      expect.stringMatching(`^case.yaml:${line}: .*write decimals with a point`),
    ]);
  });

  test("is named in a list with semicolons, and in a setting", () => {
    expect(refusal(tankText.replace("[3, 4]", "[0,5; 1,5]"))[0]).toMatch(/:11: the comma in "0,5/);
    expect(refusal(tankText, ["bodies[0].at=[0,5, 1]"])[0]).toMatch(
      /^--set .*: the comma in "0,5"/,
    );
  });

  test.each(["[0,5]", "[0,5,1]", "[0,0.5, 1]", "[1e-3,5, 1]", "[0,5,\n      1]"])(
    "is not seen in %j",
    (list) => {
      expect(read(tankText.replace("[3, 4]", list)).input.bodies[1].at).toEqual(JSON.parse(list));
    },
  );
});

test("slips of every sort are reported together", () => {
  const text = `kind: tank
fluid:
\tdensity: 1,2
\tviscosity: 1 bar
bodies:
  - { name: a, name: b, at: [0,5, 1] }
colour: red
`;
  expect(refusal(text)).toEqual(
    [
      "3: this line is indented with a tab",
      "3: fluid.density must be a number",
      "4: this line is indented with a tab",
      "4: fluid.viscosity has the unit",
      '6: the comma in "0,5"',
      '6: the key "name" is given twice',
      '7: unknown key "colour"',
    ].map((start) => expect.stringContaining(`case.yaml:${start}`)),
  );
});

describe("text that would take long", () => {
  const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
  test.each([
    ["brackets", "[".repeat(500_000), /nested too deeply/],
    ["dashes", "- ".repeat(500_000), /nested too deeply/],
    ["indentation", lines(1000, (i) => `${" ".repeat(i)}a:`), /nested too deeply/],
    ["values", `[${"1,".repeat(40_000)}]`, /too many values/],
    [
      "merges",
      `a0: &a0 { b: 1 }\n${lines(40, (i) => `a${i + 1}: &a${i + 1} { <<: [*a${i}, *a${i}] }`)}`,
      /repeat too much/,
    ],
    [
      "a repeated formula",
      `a: &a ${"x".repeat(9000)}\nb: [${"*a, ".repeat(90)}]`,
      /repeat too much/,
    ],
    ["a cycle", "a: &a { <<: *a }", /inside itself/],
  ])("is refused for its %s", (_, text, message) => {
    expect(refusal(text)).toEqual([expect.stringMatching(message)]);
  });

  test("has only its first problems listed", () => {
    const problems = refusal(tankText + lines(300, (i) => `key${i}: 1`));
    expect(problems).toHaveLength(101);
    expect(problems[100]).toMatch(/^case\.yaml:112: there are more problems/);
  });
});
