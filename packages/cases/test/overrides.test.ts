import { expect, test } from "vitest";
import { read, refusal, tankText } from "./tank.ts";

const after = (...overrides) => read(tankText, overrides).input;

test("the last setting of a key wins, and the others stay", () => {
  const { fluid } = after("fluid.viscosity=1", "fluid.viscosity = 2e-3");
  expect(fluid).toEqual({ density: 1000, viscosity: 0.002 });
});

test("a value is YAML, and may hold an equals sign", () => {
  const { bodies, sides } = after("sides.top={ type: wall }", "bodies.0.where=x >= 1");
  expect(sides.top).toEqual({ type: "wall" });
  expect([bodies[0].where(1, 0, 0), bodies[0].where(0, 0, 0)]).toEqual([true, false]);
});

test("items are changed, added and removed, and missing parents are made", () => {
  expect(after("bodies[1].at[0]=7").bodies[1].at).toEqual([7, 4]);
  expect(after("bodies[2]={ name: c, at: [0] }").bodies).toHaveLength(3);
  expect(after("bodies[0]=null").bodies).toEqual([{ name: "reed", at: [3, 4] }]);
  expect(after("fluid.density=null").fluid.density).toBe(1);
  expect(after("sides=null", "sides.top.type=wall").sides).toEqual({ top: { type: "wall" } });
});

test.each([
  ["fluid.viscosity=-1", "fluid.viscosity must be above 0"],
  ["fluid.densty=1", 'unknown key "densty" in fluid; did you mean "density"?'],
  ["fliud.density=1", 'unknown key "fliud"; did you mean "fluid"?'],
  ["fluid.viscosity=null", "fluid.viscosity is missing"],
  ["fluid.colour=null", "the case has no fluid.colour to remove"],
  ["bodies[3].name=c", "bodies is a list of 2; use an index from 0 to 2"],
  ["fluid.density.x=1", "fluid.density is a single value"],
  ["fluid.density", "this is no key with a value"],
  ["fluid.density=[1", "check the indentation, brackets and quotes"],
  ["__proto__.polluted=1", 'unknown key "__proto__"'],
])("--set %s is blamed instead of the file", (setting, message) => {
  const [line, ...others] = refusal(tankText, [setting]);
  expect(line.startsWith(`--set ${setting}: `), line).toBe(true);
  expect(line).toContain(message);
  expect(others).toEqual([]);
});

test("a value that is overridden in part has both places", () => {
  expect(refusal(tankText, ["bodies[0].at[0]=-1"])).toEqual([
    "case.yaml:9 with --set bodies[0].at[0]=-1: it is outside; move it",
  ]);
});

test("a problem of the file keeps its line beside an override", () => {
  const [line] = refusal(tankText.replace("1000", "-1"), ["fluid.viscosity=1"]);
  expect(line).toMatch(/^case\.yaml:3: /);
});
