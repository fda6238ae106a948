import { inflow, LatticeFlow, outflow, periodic } from "@tenel/lbm";
import { fixedValue } from "@tenel/mhfem";
import { Grid } from "@tenel/ndarray";
import { describeBackends } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { boxMesh, gradedAxis } from "@tenel/unstructured-mesh";
import { CoupledModel } from "@tenel/vapor-transport";
import { expect, test } from "vitest";
import { chooseTransportStep } from "../src/coupling/transport-step.ts";

const grid = new Grid({ min: [0, 0, 0], max: [1, 0.25, 0.25], spacing: 1 / 8 });
const meshOf = (spacing, max = 1) =>
  boxMesh([gradedAxis({ min: 0, max, spacing }), [0, 0.25], [0, 0.25]]);
const dye = { diffusivity: 1e-9, boundaries: { xMin: fixedValue(1) } };
const section = 0.25 ** 2;

test.each([
  [0.1, 10, { latticeSteps: 5, substeps: 1 }],
  [0.26, 10, { latticeSteps: 1, substeps: 1 }],
  [1.2, 10, { latticeSteps: 1, substeps: 3 }],
  [0, 10, { latticeSteps: 10, substeps: 1 }],
  [0, 0.25, { latticeSteps: 1, substeps: 4 }],
])("Algorithm 9 at a Courant number of %d, capped at %d steps", (courant, longest, step) => {
  expect(chooseTransportStep(courant, 0.5, longest)).toEqual(step);
});

describeBackends(
  "a coupled model",
  (on) => {
    const openFlow = (speed) =>
      new LatticeFlow(on.device, grid, {
        kinematicViscosity: 0.01,
        referenceSpeed: 1,
        initialVelocity: [speed, 0, 0],
        boundaries: {
          xMin: inflow([speed, 0, 0]),
          xMax: outflow(),
          ...{ yMin: periodic(), yMax: periodic(), zMin: periodic(), zMax: periodic() },
        },
      });
    const open = (speed, options) =>
      new CoupledModel(on.device, openFlow(speed), { scalars: { dye }, ...options });
    const amountOf = async (model) => (await model.scalar("dye").budget("dye")).amount;

    // The flow takes 24 steps of 12.5 ms, in which it moves by 11.25 mm.
    test.each([
      ["several steps of the flow", 1 / 16, 12],
      ["parts of a step of the flow", 1 / 128, 72],
    ])("carries in U t A with transport steps of %s", async (_, spacing, steps) => {
      const model = open(0.9, { mesh: meshOf(spacing), end: 0.3 });
      await simulate(model, { end: 0.3 });
      expect(model.scalar("dye").steps).toBe(steps);
      expect(model.scalar("dye").time).toBeCloseTo(model.time, 12);
      expect((await amountOf(model)) / section).toBeCloseTo(0.9 * 0.3, 5);
    });

    test("caps the step in air at rest", async () => {
      const model = open(0, { mesh: meshOf(1 / 16), maxTimeStep: 0.05, end: 0.3 });
      await simulate(model, { end: 0.3 });
      expect(model.scalar("dye").steps).toBe(6);
    });

    test("takes the velocity of a wall from the wall", async () => {
      const model = open(0.9, { mesh: meshOf(1 / 16), walls: { xMin: [0.1, 0, 0] }, end: 0.3 });
      await simulate(model, { end: 0.3 });
      const { outflow } = await model.scalar("dye").budget("dye");
      expect(outflow.xMin / section).toBeCloseTo(-0.1 * 0.3, 5);
    });

    test("goes on from a saved state exactly as it would have", async () => {
      const [first, second] = [0, 1].map(() => open(0.9, { mesh: meshOf(1 / 16) }));
      await simulate(first, { end: 0.11 });
      second.restoreState(await first.saveState());
      for (const model of [first, second]) await simulate(model, { end: 0.3 });
      const [one, other] = [first, second].map((model) => model.field("dye").components[0]);
      expect(await other.read()).toEqual(await one.read());
      expect(await amountOf(second)).toBeGreaterThan(0.25 * section);
    });

    test("refuses a mesh outside the flow, and then holds no memory", () => {
      const flow = openFlow(1);
      const held = on.device.allocatedBytes;
      const transports = [1, 1.5].map((max) => ({
        mesh: meshOf(0.25, max),
        scalars: { [max]: dye },
      }));
      expect(() => new CoupledModel(on.device, flow, ...transports)).toThrow(
        /move the mesh inside/,
      );
      expect(on.device.allocatedBytes).toBe(held);
    });
  },
  ["js", "wasm"],
);
