import { describeBackends } from "@tenel/tests/support";
import { test } from "vitest";
import { wetBlock } from "../e2e/cases.ts";
import { afterCheckpoints, resultsOf } from "../e2e/stopping.ts";
import { workspaceFor } from "../e2e/workspace.ts";

const turbulent = `kind: flow
fluid: { kinematicViscosity: 1e-4 }
domain: { min: [0, 0, 0], max: [1.2, 0.4, 0.4], spacing: 0.025 }
referenceSpeed: 1
boundaries:
  xMin:
    type: inflow
    velocity: ["min(1, 5 * t)", 0, 0]
    turbulence: { kineticEnergy: 0.01, lengthScale: 0.1, modes: 50, seed: 7 }
  xMax: { type: outflow, absorbingLength: 0.2 }
bodies: [{ name: ball, sphere: { center: [0.3, 0.2, 0.2], radius: 0.07 } }]
time: { end: 1, averageFrom: 0.01 }
probes: [{ name: wake, points: [[0.5, 0.2, 0.2]] }]
output: { every: 0.1 }
`;

/** Stiff enough that its multigrid cycle is kept, updated and built anew along the way. */
const spill = `kind: porous
model: two-phase
mesh: { min: [0, 0], max: [0.9, 0.6], cells: [18, 12], simplices: true }
gravity: [0, -9.81]
fluids:
  wetting: { density: 1000, dynamicViscosity: 1e-3 }
  nonWetting: { density: 1460, dynamicViscosity: 9e-4 }
materials: [{ porosity: 0.4, permeability: 5e-10, brooksCorey: { entryPressure: 370, lambda: 3 } }]
initial: { head: 0.6, wettingSaturation: 1 }
boundaries:
  leak: { group: yMax, where: "0.4 < x < 0.5", nonWetting: { volumeFlux: -5e-5 } }
  xMin: { wetting: { head: 0.6 } }
time: { end: 600, control: { saturationChange: 0.02, maxStep: 4 } }
solver: { preconditioner: amg }
probes: [{ name: below, points: [[0.46, 0.52]] }]
output: { every: 100 }
`;

const aquifer = `kind: porous
model: darcy
mesh: { min: [0, 0], max: [100, 100], cells: [40, 40] }
fluid: { density: 1000, dynamicViscosity: 1e-3, compressibility: 1e-7 }
materials: [{ porosity: 0.3, permeability: 1e-11 }]
initial: { pressure: 1e5 }
boundaries: { xMin: { pressure: "1e5 + 10 * t" } }
time: { end: 15000, step: 100 }
solver: { preconditioner: amg, lumping: true }
`;

const vesicle = (method, spacing, end) => `kind: vesicle
start: { ellipsoid: { semiAxes: [1, 1, 1.8] } }
method: ${method}
spacing: ${spacing}
time: { end: ${end} }
`;

const cases = {
  flow: turbulent,
  "vapor-transport": wetBlock.replace("end: 0.5", "end: 2, averageFrom: 0.02"),
  "two-phase": spill,
  darcy: aquifer,
  spline: vesicle("spline", 0.6, 0.1),
  "level-set": vesicle("level-set", 0.1, 0.05),
  "phase-field": vesicle("phase-field", 0.1, 0.05),
};

describeBackends(
  "a run that is stopped and resumed",
  ({ backend }) => {
    const names = Object.keys(cases).slice(0, backend === "native" ? Infinity : 3);
    test.for(names)("equals an unbroken one bit for bit: %s", async (name, context) => {
      const { expect } = context;
      const workspace = workspaceFor(context, cases[name]);
      const run = ["run", "case.yaml", "--backend", backend, "--json", "--out"];
      const whole = await workspace.tenel([...run, "whole"]);
      expect(whole.code, whole.stderr).toBe(0);
      const count = Math.ceil(JSON.parse(whole.stdout).steps / 10);

      let steps = 0;
      for (const signal of ["SIGINT", "SIGKILL", "SIGTERM"]) {
        const poll = afterCheckpoints(workspace.path("parts"), count, signal);
        const args = [...run, "parts", "--resume", "--checkpoint-every", "0"];
        const { code, stderr } = await workspace.tenel(args, { poll });
        expect(code, stderr).toBe(signal === "SIGKILL" ? null : 130);
        steps = JSON.parse(workspace.read("parts/summary.json")).steps;
      }
      const rest = await workspace.tenel([...run, "parts", "--resume"]);
      expect(rest.code, rest.stderr).toBe(0);
      expect(JSON.parse(rest.stdout).resumedFrom.steps).toBe(steps);
      expect(resultsOf(workspace.path("parts"))).toEqual(resultsOf(workspace.path("whole")));
    });
  },
  ["native", "wasm"],
);
