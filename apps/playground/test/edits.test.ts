import { readCase } from "@tenel/cases";
import { flowKind, vaporKind } from "@tenel/vapor-transport";
import { expect, test } from "vitest";
import { rewrite } from "../src/tunnel/case-text.ts";
import { addBody, changeWind, moveBody, removeBody } from "../src/tunnel/edits.ts";
import { tunnelExamples } from "../src/tunnel/examples.ts";

const read = (text) => readCase(text, { name: "case.yaml", kinds: [flowKind, vaporKind] });
const example = (name) => read(tunnelExamples.find((each) => each.name === name).text);
const edit = (from, change, ...args) => read(rewrite(from.text, change(from, ...args)));

test("the wind scales formulas, aliases and turbulence, and comments stay", () => {
  const before = example("wind-tunnel");
  const { input, text, data } = edit(edit(before, changeWind, 0.4), changeWind, 1.6);
  const { velocity, turbulence } = input.boundaries.xMax;
  expect(input.referenceSpeed).toBe(1.6);
  expect(velocity[0](0, 0, 0.5, 0)).toBeCloseTo(-1.6, 12);
  expect(input.initialVelocity[0](0, 0, 0.5, 0)).toBeCloseTo(-1.6, 12);
  expect(turbulence.kineticEnergy).toBe(0.04);
  expect(data.initialVelocity[0]).toBe(`2 * (${before.data.initialVelocity[0]})`);
  for (const comment of before.text.match(/# .*/g)) expect(text).toContain(comment);
});

const small = `kind: flow
fluid: { kinematicViscosity: 0.01 }
domain: { min: [0, 0], max: [2, 1], spacing: 0.05 }
referenceSpeed: 36 km/h
boundaries:
  xMin: &in { type: inflow, velocity: ["2 * (y) + (1)", 0] }
  yMin: { <<: *in }
  xMax: { type: outflow }
initialVelocity: [18 km/h, 0]
bodies:
  - { name: "a [ 1, 2 ]", sphere: { center: &c [50 cm, 0.5], radius: 0.1 }, velocity: ["sin(x - 1)", 0] }
  - { name: b, sphere: { center: *c, radius: 0.2 } }
time: { end: 1 }
`;

test("units, merged keys and sums are scaled as a whole", () => {
  const { input } = edit(read(small), changeWind, 20);
  expect(input.initialVelocity).toEqual([10, 0]);
  for (const side of ["xMin", "yMin"])
    expect(input.boundaries[side].velocity[0](0, 1, 0, 0)).toBe(6);
});

test("a body moves alone, and takes its formulas along", () => {
  const { bodies } = edit(edit(read(small), moveBody, 0, [0.1, 0.2]), moveBody, 0, [0.15, 0]).input;
  expect(bodies.map(({ sphere }) => sphere.center)).toEqual([
    [0.75, 0.7],
    [0.5, 0.5],
  ]);
  expect(bodies[0].name).toBe("a [ 1, 2 ]");
  expect(bodies[0].velocity[0](2, 0, 0, 0)).toBeCloseTo(Math.sin(0.75), 12);
});

test("a wet block leaves with its boundary, although the other's is an alias of that", () => {
  const { bodies, transport } = edit(example("wind-tunnel"), removeBody, 1).input;
  expect(bodies.map(({ name }) => name)).toEqual(["ceiling", "second-block"]);
  expect(Object.keys(transport.boundaries)).toEqual(["xMax", "zMin", "second-block"]);
});

test("a file is fitted into the middle under a name of its own, and JSON stays JSON", () => {
  const bounds = { min: [100, 100, 0], max: [300, 200, 10] };
  const { bodies } = JSON.parse(
    edit(read(JSON.stringify(read(small).data)), addBody, "b.stl", bounds).text,
  );
  expect(bodies[2]).toEqual({ name: "b-2", file: "b.stl", scale: 0.004, translate: [0.2, -0.1] });
});
