import { BlowUpError, simulate } from "@tenel/time-stepping";
import { boxMesh, cellType, Mesh } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { fixedValue, MixedHybridModel } from "../src/index.ts";
import { axis, describeMethod, valuesOf } from "./problems.ts";

const line = boxMesh([axis(12, 1)]);
const wetting = {
  name: "z",
  initial: (x) => 1 - x,
  diffusivity: 1,
  mobility: (_x, _y, _z, _t, [z]) => z * z,
  advection: [(x) => x],
  source: 0.1,
  boundaries: { xMin: fixedValue((_x, _y, _z, t) => 1 + t) },
};

function oneCell(type, corners) {
  return new Mesh({
    points: Float64Array.from(corners.flatMap((corner) => [...corner, 0])),
    cellTypes: Uint8Array.of(type),
    offsets: Int32Array.of(0, corners.length),
    connectivity: Int32Array.from(corners.keys()),
  });
}

describeMethod("the model", (on) => {
  const make = (equation, options = {}, mesh = line) => {
    const equations = [{ name: "z", ...equation }];
    return new MixedHybridModel(on.device, mesh, { equations, timeStep: 0.01, ...options });
  };

  test.each(["cells", "faces"])("goes on exactly from a saved state: %s", async (system) => {
    const before = on.device.allocatedBytes;
    const [first, second] = [make(wetting, { system }), make(wetting, { system, timeStep: 5 })];
    const bytes = on.device.allocatedBytes;
    await first.step();
    second.restoreState(await first.saveState());
    for (const model of [first, second]) await model.step();
    expect(second).toMatchObject({ time: 0.02, steps: 2 });
    expect(await second.saveState()).toEqual(await first.saveState());
    expect(await second.budget("z")).toEqual(await first.budget("z"));
    expect(on.device.allocatedBytes).toBe(bytes);
    expect(() => second.restoreState({ time: 0, steps: 0, timeStep: 1, retries: 0 })).toThrow(
      '"z.values"',
    );
    for (const model of [first, second]) model.dispose();
    expect(on.device.allocatedBytes).toBe(before);
  });

  test("follows a change of the time step", async () => {
    const model = make({ initial: 1, reaction: 2, diffusivity: 1 });
    for (const timeStep of [0.5, 1.5]) {
      model.timeStep = timeStep;
      await model.step();
    }
    expect(model.time).toBe(2);
    for (const value of await valuesOf(model, "z")) expect(value).toBeCloseTo(1 / 2 / 4, 9);
  });

  test("goes on when a field decays into underflow", async () => {
    const model = make({ initial: 1e-280, diffusivity: 1, boundaries: { xMin: fixedValue(0) } });
    model.timeStep = 10;
    for (let step = 0; step < 40; step++) await model.step();
    expect(Math.max(...(await valuesOf(model, "z")))).toBeLessThan(1e-288);
  });

  test("is left as it was by a solve that fails", async () => {
    const model = make(wetting, { maxIterations: 1 });
    const state = await model.saveState();
    await expect(model.step()).rejects.toThrow(/step 1 .*"iteration-limit".*maxIterations/);
    // Only the solver's tally of its work moves on.
    expect(await model.saveState()).toEqual({ ...state, solver: expect.anything() });
    await expect(make({ storage: 0, diffusivity: 1, source: 1 }).step()).rejects.toThrow("step 1");
  });

  test("names the place of a blow-up", async () => {
    const source = (x, _y, _z, t) => Math.sqrt(0.9 - x - t);
    const error = await make({ source })
      .step()
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(BlowUpError);
    expect(error.position[0]).toBeGreaterThan(0.9);
    const unstable = make({ initial: (x) => x, advection: [30], limit: 10 });
    await expect(simulate(unstable, { end: 0.1 })).rejects.toThrow("or implicit upwinding");
  });

  test.each([
    [{ diffusivity: -1 }, {}, 'the diffusivity of "z" is -1; make it a finite number from 0 up'],
    [{ initial: (x) => Math.sqrt(-x) }, {}, 'the initial value of "z" is NaN at (0.02257, 0, 0)'],
    [{ initial: [1, 2] }, {}, "one for each of the 12 cells"],
    [{ advection: [1, 0] }, {}, "has 2 components; a 1D mesh needs 1"],
    [{ drift: [1] }, {}, "needs a diffusivity"],
    [{ coupling: { y: {} } }, {}, '"z" is coupled to "y"'],
    [{ diffusion: 1 }, {}, '"z" takes no "diffusion"'],
    [{ boundaries: { top: fixedValue(1) } }, {}, "no face group of the mesh, which has xMin, xMax"],
    [{ boundaries: { xMin: 1 } }, {}, "must come from fixedValue"],
    [{}, { equations: [{ name: "z" }, { name: "z" }] }, "equation 1 needs a name of its own"],
    [{}, { timeStep: 0 }, "timeStep must be a positive number"],
    [{}, { upwind: "central" }, 'upwind is "central"; use one of explicit, implicit'],
    [{}, { system: "cells", lumping: false }, "needs one equation and lumping"],
    [{}, { tolerance: 2 }, "tolerance must lie between 0 and 1"],
  ])("refuses bad input and keeps no memory: %#", (equation, options, message) => {
    const bytes = on.device.allocatedBytes;
    expect(() => make(equation, options)).toThrow(message);
    expect(on.device.allocatedBytes).toBe(bytes);
  });

  test("refuses other shapes of cell by name", () => {
    const corners = [
      [0, 0],
      [2, 0],
      [3, 1],
      [1, 1],
    ];
    expect(() => make({}, {}, oneCell(cellType.quadrangle, corners))).toThrow("skewed quadrangle");
    const pentagon = oneCell(cellType.polygon, [...corners, [0, 0.5]]);
    expect(() => make({}, {}, pentagon)).toThrow("cell 0 is a polygon; MHFEM takes intervals");
    const mixed = new Mesh({
      points: Float64Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 2, 0, 0),
      cellTypes: Uint8Array.of(cellType.quadrangle, cellType.triangle),
      offsets: Int32Array.of(0, 4, 7),
      connectivity: Int32Array.of(0, 1, 2, 3, 1, 4, 2),
    });
    expect(() => make({}, {}, mixed)).toThrow("cell 0 is a quadrangle and cell 1 a triangle");
  });
});
