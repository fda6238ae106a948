import { createDevice } from "@tenel/device";
import { porousKind } from "@tenel/porous-flow";
import { afterAll, expect, test } from "vitest";
import { column, layers, plan } from "./cases.ts";

const device = await createDevice({ backend: "js" });
afterAll(() => device.dispose());

test.each(porousKind.examples)("the example $name can be planned", async ({ text }) => {
  const { facts, notes } = await plan(device, text);
  expect([facts.model.value, facts.stepping.value, notes]).toEqual(["two-phase", "controlled", []]);
});

test.each([
  ["group: sand", "group: snad", /:6: .*no cell group "snad"; did you mean "sand"\? .*"sand", "7"/],
  ["group: sand", "group: wall", /:6: .*"wall", which is a boundary; choose from "sand", "7"/],
  ["outlet", "outlte", /:10: .*boundary group "outlte"; did you mean "outlet"\? .*"wall"/],
  ["outlet", "contact", /:10: group "contact" lies inside the mesh/],
  ["outlet: {", "well: { where: x > 3,", /:10: no face of boundary "well" .* to \(1, 2\) m/],
  ["outlet", "xMin", /:10: all faces of "xMin" belong to other boundaries, such as "inlet"/],
  [/.*group: 7.*\n/, "", /:5: 8 of 16 cells have no material, .* a material with group: "7"/],
  [/pressure/g, "massFlux", /:8: no boundary fixes a pressure, .* give one boundary a pressure/],
  ["layers.msh", "wedge.msh", /:3: in wedge.msh, cell 0 is a wedge; MHFEM takes/],
  ["layers.msh", "outline.msh", /:3: .* If the mesh should be 2D, give Gmsh a Physical Surface/],
  ["outlet", "sand", /:10: .*"sand", which holds cells of this 2D mesh; .* a Physical Volume/],
  [/$/, "time: { end: 1, control: { pressureChange: 9 } }", /:11: .* remove pressureChange/],
  ["4e-12", "[[1, 2], [2, 1]]", /:6: materials\[0\].permeability is not positive definite/],
  ["4e-12", "[[1, 0], [0.1, 1]]", /:6: .* is not symmetric/],
  ["4e-12", "[1, 1, 1]", /:6: .* does not fit a 2D mesh/],
  ["2e5", "2e5, head: 3", /:9: boundaries.inlet has pressure and head; keep one/],
  ["2e5", "log(y - 1)", /:9: boundaries.inlet.pressure comes to NaN at \(0, 0.5\) m/],
  ["2e5", "2e5 + t", /:9: .* changes with t, but the case is steady; add a time/],
  [/$/, "gravity: [0, 0, -9.81]", /:11: gravity has 3 numbers, but the mesh is 2D/],
  [/$/, "probes: [{ name: a, points: [[2, 1]] }]", /:11: .*\(2, 1\) m, is in no cell/],
  [/$/, "sources: [{ point: [0, 0] }]", /:11: sources\[0\] has no massRate or massRatePerVolume/],
])("Darcy flow with %s as %s is refused", async (old, changed, message) => {
  await expect(plan(device, layers.replace(old, changed))).rejects.toThrow(message);
});

test("a part of a mesh that no pressure reaches is refused", async () => {
  const settings = [
    "materials=[{ porosity: 1, permeability: 1 }]",
    "boundaries={ xMin: { head: 1 } }",
  ];
  await expect(plan(device, layers.replace("layers", "apart"), ...settings)).rejects.toThrow(
    /case.yaml:3: 1 cells, such as the one at \(2.33333, 0.333333\) m, are cut off/,
  );
});

const held = "1e5 }, wettingSaturation: 0.9 + t / 5000 }";

test.each([
  ["0.9", "0.1", /:12: initial.wettingSaturation is 0.1; .* above 0.1 and at most 1,/],
  ["0.9", "0.5 + x", /:12: initial.wettingSaturation comes to 1.05 at \(0.55\) m/],
  ["1e5 } }", held, /:15: .*wettingSaturation comes to 1.0125 at \(1\) m and t = 562.5 s/],
  ["-1e-5 }", "-1e-5 }, wettingSaturation: 1", /:14: .* give a pressure for one phase/],
  ["wetting: { pressure", "wetting: { massFlux", /:13: no boundary fixes a pressure/],
  [/.*vanGenuchten.*\n/, "", /:8: materials\[0\] has no brooksCorey or vanGenuchten/],
  [", wettingSaturation: 0.9", "", /:8: materials\[0\] has no saturation to start from/],
  ["[10]", "[10, 10]", /:3: the mesh has 1 numbers in min, 1 in max and 2 in cells/],
  ["end: 1000", "end: 9, step: 2, control: { maxStep: 1 }", /:16: .* is above maxStep 1 s/],
])("two-phase flow with %s as %s is refused", async (old, changed, message) => {
  await expect(plan(device, column.replace(old, changed))).rejects.toThrow(message);
});
