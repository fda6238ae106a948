import { boxMesh } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { fixedValue, MixedHybridModel } from "../src/index.ts";
import { axis, describeMethod, errorOf, run } from "./problems.ts";

const sides = ["xMin", "xMax", "yMin", "yMax"];

describeMethod("a diffusion tensor", (on) => {
  test.each([false, true])("turns the flux of a plane, simplices %s", async (simplices) => {
    const mesh = boxMesh([axis(4, 1), axis(3, -0.3)], { simplices });
    const plane = (x, y) => 1 + 2 * x - y;
    const diffusivity = [
      [3, 1],
      [1, 0.5],
    ];
    const boundaries = Object.fromEntries(sides.map((side) => [side, fixedValue(plane)]));
    const equations = [{ name: "z", storage: 0, diffusivity, boundaries }];
    const { z } = await run(on.device, mesh, { equations, timeStep: 1 }, 1);
    expect(errorOf(mesh, z.values, plane)).toBeLessThan(1e-8);
    expect(z.budget.outflowRate.xMin).toBeCloseTo(3 * 2 - 1, 8);
    expect(z.budget.outflowRate.yMin).toBeCloseTo(2 - 0.5, 8);
  });

  test("that is zero across one axis still diffuses along the other", async () => {
    const mesh = boxMesh([axis(16), axis(2)]);
    const initial = (x, y) => y * Math.cos(Math.PI * x);
    const diffusivity = [
      [1, 0],
      [0, 0],
    ];
    const equations = [{ name: "z", initial, diffusivity }];
    const { z } = await run(on.device, mesh, { equations, timeStep: 0.1 }, 1);
    const damped = (x, y) => initial(x, y) / (1 + 0.1 * Math.PI ** 2);
    expect(errorOf(mesh, z.values, damped)).toBeLessThan(1e-3);
    const triangles = boxMesh([axis(2), axis(2)], { simplices: true });
    const refused = run(on.device, triangles, { equations, timeStep: 0.1 }, 1);
    await expect(refused).rejects.toThrow('the diffusivity of "z" is a singular tensor');
  });

  test("takes its entries from each cell's material", async () => {
    const mesh = boxMesh([axis(2), axis(1)], { simplices: true });
    const { centroids, measures } = mesh.cellGeometry;
    const along = (_x, _y, _z, _t, _unknowns, { conductivity }) => conductivity;
    const diffusivity = [
      [along, 0],
      [0, 7],
    ];
    const boundaries = { xMin: fixedValue(1), xMax: fixedValue(0) };
    const options = {
      equations: [{ name: "z", storage: 0, diffusivity, boundaries }],
      materials: [{ conductivity: 1 }, { conductivity: 3 }],
      cellMaterials: measures.map((_, cell) => (centroids[3 * cell] < 0.5 ? 0 : 1)),
      timeStep: 1,
    };
    const { z } = await run(on.device, mesh, options, 1);
    expect(z.budget.outflowRate.xMax).toBeCloseTo(1 / (0.5 / 1 + 0.5 / 3), 8);
    const refusal = (changes) => () =>
      new MixedHybridModel(on.device, mesh, { ...options, ...changes });
    expect(refusal({ cellMaterials: [0, 1, 2, 0] })).toThrow("cell 2 has no material");
    expect(refusal({ materials: [{ conductivity: 1 }, {}] })).toThrow("of material 1");
    expect(refusal({ equations: [{ name: "z", diffusivity: [[1]] }] })).toThrow("2 rows of 2");
  });
});
