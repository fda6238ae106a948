import { caseJsonSchema, readCase, real } from "@tenel/cases";
import { expect, test } from "vitest";
import { builtInKinds as kinds } from "../../apps/cli/src/kinds.ts";

/** «A|B» is a value as typed and in SI units. */
const flow = `fluid: { density: «1.2 g/L|1.2», kinematicViscosity: «15.52 mm²/s|15.52e-6» }
domain: { min: [0, 0, 0], max: [«80 cm|0.8», «4.0d-1|0.4», «"0.4"|0.4»], spacing: «15.75 mm|0.01575» }
referenceSpeed: «0.8 m/s|0.8»
boundaries:
  xMin:
    type: inflow
    velocity: [«1.8 km/h|0.5», 0, 0]
    turbulence: { kineticEnergy: «1 mJ/kg|1e-3», lengthScale: «2 in|0.0508», seed: «"7"|7» }
  xMax: { type: outflow }
bodies: [{ name: part, file: part.stl, rotate: [«30°|30», 0, «5 deg|5»] }]
time: { end: «2 h|7200» }
`;

test.each([
  ["flow", flow],
  [
    "vapor-transport",
    `${flow}transport:
  mesh: { min: [«1 dm|0.1», 0, 0], max: [0.7, 0.3, 0.3] }
  diffusivity: «25.52 mm^2/s|25.52e-6»
  initial: «23 %|0.23»`,
  ],
  [
    "porous",
    `model: gas
mesh: { min: [0], max: [«3 ft|0.9144»], cells: [«"50"|50»] }
fluid:
  molarMass: «28.96 g/mol|0.02896»
  temperature: «25 °C|298.15»
  dynamicViscosity: «18.7 µPa s|18.7e-6»
materials:
  - { where: x < 0.5, porosity: «40 %|0.4», permeability: «1 darcy|9.869233e-13» }
  - { porosity: 0.3, permeability: [[«10 µm²|1e-11»]] }
initial: { pressure: «1 bar|1e5» }
boundaries: { xMin: { pressure: «2 atm|202650» } }
time: { end: «1.5 min|90», step: «1E3 ms|1» }`,
  ],
  ["vesicle", `start: { ellipsoid: { semiAxes: [«"1"|1», 1, «5.0D-1|0.5»] } }`],
])("a %s case with units is the same as in SI", (kind, text) => {
  const read = (choice) => {
    const chosen = `\uFEFFkind: ${kind}\n${text}`.replace(/«(.*?)\|(.*?)»/g, choice);
    const bytes = Buffer.from(chosen.replaceAll("\n", "\r\n"), "utf16le");
    const { input } = readCase(bytes, { name: "case.yaml", kinds });
    return JSON.stringify(input);
  };
  expect(read("$1")).toBe(read("$2"));
});

test("every unit that a kind states can be converted to, and every number may be text", () => {
  const schema = JSON.stringify(caseJsonSchema(kinds));
  const units = new Set(Array.from(schema.matchAll(/"In ([^"]+)\."/g), ([, unit]) => unit));
  expect(units.size).toBeGreaterThan(10);
  for (const unit of units) expect(real(unit).parse(`2 ${unit}/%`), unit).toBe(200);
  expect(schema).not.toMatch(/"type":"(number|integer)"/);
});
