import { createDevice } from "@tenel/device";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { stringify } from "yaml";
import { CaseError, caseJsonSchema, suggest } from "../src/index.ts";
import { read, refusal, tank, tankText } from "./tank.ts";

test("a case comes back with its values, formulas and defaults", () => {
  const { input } = read(tankText.replace("  density: 1000\n", ""));
  expect(input.fluid).toEqual({ density: 1, viscosity: 1e-6 });
  expect(input.bodies[1]).toEqual({ name: "reed", at: [3, 4] });
  expect(input.sides.left.velocity[0](0, 3, 0)).toBe(6);
});

test.each([
  ["viscosity:", "viscocity:", '4: unknown key "viscocity" in fluid; did you mean "viscosity"?'],
  ["bodies:", "colour:", '7: unknown key "colour"; choose from fluid, sides, bodies'],
  ["1e-6", "-1e-6", "4: fluid.viscosity must be above 0, not -0.000001; use a larger value"],
  ["1e-6", ".nan", "4: fluid.viscosity must be a number, not NaN"],
  [
    "1e-6",
    "0,001",
    '4: fluid.viscosity must be a number, not "0,001"; write decimals with a point',
  ],
  ["1e-6", "", "4: fluid.viscosity has no value"],
  ["  viscosity: 1e-6", "", "2: fluid.viscosity is missing; add it"],
  ["inflow", "inflwo", '6: sides.left.type cannot be "inflwo"; did you mean "inflow"?'],
  [
    "2 * y",
    "2 y",
    '6: sides.left.velocity[0]: in the formula "2 y", unexpected "y" at character 3',
  ],
  [", 0]", "]", "6: sides.left.velocity must have exactly 2 items, not 1; add 1"],
  ["[3, 4]", "3", "11: bodies[1].at must be a list, not 3; write it as [a, b, ...]"],
  ["[3, 4]", "[-3, 4]", "11: it is outside; move it"],
  ["name: reed", "name: 7", "10: bodies[1].name must be text, not 7; put it in quotes"],
  ["left:", "__proto__:", '6: "__proto__" cannot be a key; use another name'],
  ["kind: tank", "kind: tnak", '1: unknown kind "tnak"; did you mean "tank"?'],
  ["kind: tank", "", '2: the case does not say its kind; add "kind:" with one of tank'],
  ["sides:", "version: 2\nsides:", "5: this case has version 2, but the newest known here is 1"],
  ["  density", "\tdensity", "3: this line is indented with a tab; use spaces"],
  [
    "viscosity",
    "density: 1\n  viscosity",
    '4: the key "density" is given twice, first on line 3; keep one',
  ],
  ["kind:", "```yaml\nkind:", "1: this is a Markdown code fence"],
  ["sides:", "// open\nsides:", '5: this comment is not in the style of YAML; start it with "#"'],
  ["sides:", "---\nsides:", "5: a second document starts here"],
  ['["2 * y", 0]', "*wind", '6: no anchor "wind" comes before this alias'],
])("%j changed to %j is one problem, at its line", (before, after, message) => {
  expect(refusal(tankText.replace(before, after))).toEqual([
    expect.stringContaining(`case.yaml:${message}`),
  ]);
});

test("problems are reported together, in the order of their lines", () => {
  const text = "kind: tank\nbodies: [{ name: a }]\nextra: 1\nfluid: { viscosity: 0 }\n";
  const places = refusal(text).map((line) => line.split(": ")[0]);
  expect(places).toEqual(["case.yaml:2", "case.yaml:3", "case.yaml:4"]);
});

test.each(["", "# nothing\n", "just words", "[1, 2]"])("%j is no case", (text) => {
  expect(refusal(text)[0]).toMatch(/^case\.yaml:\d: this is no case.*"kind: tank"/);
});

describe("anchors", () => {
  const text = `kind: tank
fluid: { viscosity: 1 }
bodies:
  - &first
    name: a
    at: &place [1, 2]
  - { name: b, at: *place }
  - { <<: *first, name: c }
`;

  test("repeat values and merge keys", () => {
    expect(read(text).input.bodies).toEqual(["a", "b", "c"].map((name) => ({ name, at: [1, 2] })));
  });

  test("keep their value when one use is overridden", () => {
    const { bodies } = read(text, ["bodies[1].at[0]=9"]).input;
    expect(bodies.map(({ at }) => at[0])).toEqual([1, 9, 1]);
  });

  test("lead a problem to the line that has the value", () => {
    const [first, second] = refusal(text.replace("[1, 2]", "[1, x]"));
    expect(first).toMatch(/^case\.yaml:6: bodies\[0\]\.at\[1\] must be a number/);
    expect(second).toMatch(/^case\.yaml:6: bodies\[1\]\.at\[1\] must be a number/);
  });

  test("cannot multiply without bound", () => {
    const levels = Array.from({ length: 20 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`);
    expect(refusal(["a0: &a0 [1, 1]", ...levels].join("\n"))[0]).toMatch(/write the values out/);
  });
});

describe("a file as it may be saved", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["a byte-order mark", Buffer.from(`\uFEFF${tankText}`)],
    ["CRLF", Buffer.from(tankText.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(tankText.replaceAll("\n", "\r"))],
    ["no-break spaces", Buffer.from(tankText.replaceAll(" ", "\u00A0"))],
    ["UTF-16 LE", utf16(`\uFEFF${tankText}`)],
    ["UTF-16 BE without a mark", utf16(tankText).swap16()],
  ])("is read with %s", (_, bytes) => {
    expect(read(bytes).text).toBe(tankText);
  });

  test("is refused in a legacy code page, in binary, or when huge", () => {
    expect(refusal(Buffer.from(tankText, "latin1"))[0]).toMatch(/^case\.yaml:4: .*save .* UTF-8/);
    expect(refusal(Uint8Array.of(80, 75, 3, 0, 0))[0]).toMatch(/not text/);
    expect(refusal("#".repeat(2 ** 20 + 1))[0]).toMatch(/over 1 MiB/);
    expect(refusal("[".repeat(20_000))[0]).toMatch(/^case\.yaml:1: /);
  });
});

describe("planning", () => {
  const planWith = async (plan) => {
    const device = await createDevice({ backend: "js" });
    onTestFinished(() => device.dispose());
    return read(tankText, [], { ...tank, plan }).plan({ device });
  };

  test("refuses what does not fit in memory, at the key that sets the size", async () => {
    const plan = () => ({ ...tank.plan(), bytes: 2 ** 50, sizeKey: ["fluid", "density"] });
    await expect(planWith(plan)).rejects.toThrow(/^case\.yaml:3: this case needs 1 PiB/);
  });

  test("gives a refusal at the start its line, and lets a defect through", async () => {
    const failing = (error) =>
      planWith(() => ({ ...tank.plan(), start: () => Promise.reject(error) }));
    const refused = await failing(new CaseError([{ path: ["bodies", 1], message: "too thin" }]));
    await expect(refused.start()).rejects.toThrow("case.yaml:10: too thin");
    await expect((await failing(new TypeError("defect"))).start()).rejects.toThrow(TypeError);
  });
});

test("the JSON Schema has each kind's keys, bounds and units", () => {
  const [schema] = caseJsonSchema([tank]).anyOf;
  expect(schema).toMatchObject({ additionalProperties: false, required: ["fluid"] });
  expect(schema.properties.kind.const).toBe("tank");
  const viscosity = { type: ["number", "string"], exclusiveMinimum: 0, description: "In m²/s." };
  expect(schema.properties.fluid.properties.viscosity).toMatchObject(viscosity);
});

test("any values survive being written as YAML or JSON", () => {
  const number = fc.double({ min: Number.MIN_VALUE, noNaN: true, noDefaultInfinity: true });
  const at = fc.array(number, { minLength: 1, maxLength: 3 });
  const bodies = fc.array(fc.record({ name: fc.string({ unit: "grapheme" }), at }));
  const values = fc.record({ fluid: fc.record({ density: number, viscosity: number }), bodies });
  fc.assert(
    fc.property(values, fc.constantFrom(stringify, JSON.stringify), (input, write) => {
      expect(read(write({ kind: "tank", ...input })).input).toEqual(input);
    }),
    { seed: 3 },
  );
});

test("a damaged file is either read or refused with a line of it", () => {
  const insert = fc.constantFrom("", ..."\n\t :,-[]{}&*!|>'\"#%?", "<<: ", "!!set ", "&a ", "*a ");
  const edit = fc.tuple(fc.nat(tankText.length), fc.nat(3), insert);
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      let text = tankText;
      for (const [at, cut, added] of edits) text = text.slice(0, at) + added + text.slice(at + cut);
      try {
        read(text);
      } catch (error) {
        expect(error).toBeInstanceOf(CaseError);
        for (const line of error.message.split("\n")) {
          expect(Number(/^case\.yaml:(\d+): .+; /.exec(line)?.[1])).toBeLessThanOrEqual(
            text.split("\n").length,
          );
        }
      }
    }),
    { seed: 4, numRuns: 1500 },
  );
});

describe("the nearest key", () => {
  const keys = ["kinematicViscosity", "density", "referenceSpeed", "boundaries", "spacing"];

  test("is found after any one slip of the hand", () => {
    const slips = [
      (key, i) => key.slice(0, i) + key.slice(i + 1),
      (key, i) => `${key.slice(0, i)}q${key.slice(i)}`,
      (key, i) => `${key.slice(0, i)}q${key.slice(i + 1)}`,
      (key, i) => key.slice(0, i) + key[i + 1] + key[i] + key.slice(i + 2),
    ];
    fc.assert(
      fc.property(fc.constantFrom(...keys), fc.constantFrom(...slips), fc.nat(), (key, slip, i) => {
        expect(suggest(slip(key, i % (key.length - 1)), keys)).toBe(`did you mean "${key}"?`);
      }),
      { seed: 5 },
    );
  });

  test("is found from another spelling or a part, but not from an unrelated word", () => {
    expect(suggest("reference_speed", keys)).toBe('did you mean "referenceSpeed"?');
    expect(suggest("viscosity", keys)).toBe('did you mean "kinematicViscosity"?');
    expect(suggest("gravity", keys)).toMatch(/^choose from kinematicViscosity, density/);
  });
});
