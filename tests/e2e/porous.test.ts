import { describeUnless } from "@tenel/tests/support";
import { test } from "vitest";
import { missingData, sharedPath } from "../../packages/io/test/shared-data.ts";
import { runCase, workspaceFor } from "./workspace.ts";

const twoLayers = `kind: porous
model: gas
mesh: { min: [0], max: [1], cells: [50] }
fluid: { molarMass: 0.02896, temperature: 300, dynamicViscosity: 18.7e-6 }
materials:
  - { where: "x < 0.5", porosity: 0.4, permeability: 1e-10 }
  - { porosity: 0.3, permeability: 1e-11 }
initial: { pressure: 1e5 }
boundaries: { xMin: { pressure: 2e5 }, xMax: { pressure: 1e5 } }
time: { end: 100, step: 1 }
probes: [{ name: fine, points: [[0.745]] }]
`;

test.concurrent("a gas settles to the exact flow through two layers", async (context) => {
  const { expect } = context;
  const workspace = workspaceFor(context, twoLayers);
  const { code, stdout, stderr } = await workspace.tenel([...runCase, "--json"]);
  expect(code, stderr).toBe(0);
  const { steps, boundaryFlow, massBalance, probes } = JSON.parse(stdout);
  // p² falls in proportion to the resistance, ∫ dx / K.
  const resistance = 0.5 / 1e-10 + 0.5 / 1e-11;
  const flow = ((0.02896 / (8.314462618 * 300)) * 3e10) / (2 * 18.7e-6 * resistance);
  const pressure = Math.sqrt(1e10 + (3e10 * 0.255) / 1e-11 / resistance);
  expect(steps).toBe(100);
  expect(boundaryFlow.xMin / flow).toBeCloseTo(-1, 4);
  expect(boundaryFlow.xMax / flow).toBeCloseTo(1, 4);
  expect(probes.fine[0].pressure / pressure).toBeCloseTo(1, 3);
  expect(massBalance.mass - massBalance.initialMass).toBeGreaterThan(0.3);
  expect(Math.abs(massBalance.imbalance)).toBeLessThan(1e-9);
  expect(workspace.list("out/case/snapshots")).toEqual(["porous-0000.vtu"]);
  expect(workspace.read("out/case/report.html")).toContain("Probe fine: pressure");
});

describeUnless(missingData, "on a Gmsh file", () => {
  const square = `kind: porous
model: darcy
mesh: ${JSON.stringify(sharedPath("meshes/square_bin_physnames.msh"))}
fluid: { density: 1000, dynamicViscosity: 1e-3 }
materials: [{ group: interior, porosity: 0.3, permeability: 1e-11 }]
boundaries:
  leftside: { pressure: 3e5 }
  rightside: { pressure: 1e5 }
probes: [{ name: middle, points: [[0.3, 0.5]] }]
`;

  test.concurrent("groups are the materials and the boundaries", async (context) => {
    const { expect } = context;
    const workspace = workspaceFor(context, square);
    const { code, stdout, stderr } = await workspace.tenel([...runCase, "--json"]);
    expect(code, stderr).toBe(0);
    const { boundaryFlow, probes } = JSON.parse(stdout);
    const [leftside, rightside, top] = [-2, 2, 0].map((flow) => expect.closeTo(flow, 6));
    expect(boundaryFlow).toEqual({ leftside, rightside, top, bottom: top });
    expect(probes.middle[0].pressure).toBeCloseTo(2.4e5, 1);
    expect(workspace.read("out/case/report.html")).toContain("Hydraulic head");
  });
});
