import fc from "fast-check";
import { expect, test } from "vitest";
import { equilibriumShape, sweepBranches, VesicleError, vesicleSurface } from "../src/index.ts";

/** Of the triangles alone: E = ½ ∫ (h - C)² dA takes only h from the solver. */
function measure(mesh, c) {
  const { points, connectivity, pointData } = mesh.data;
  const h = pointData.get("curvature").values;
  const sums = { area: 0, volume: 0, energy: 0 };
  for (let t = 0; t < connectivity.length; t += 3) {
    const corners = [...connectivity.subarray(t, t + 3)];
    const [a, b, d] = corners.map((i) => points.subarray(3 * i, 3 * i + 3));
    const cross = (u, v) => (b[u] - a[u]) * (d[v] - a[v]) - (b[v] - a[v]) * (d[u] - a[u]);
    const normal = [cross(1, 2), cross(2, 0), cross(0, 1)];
    const area = Math.hypot(...normal) / 2;
    sums.area += area / (4 * Math.PI);
    sums.volume += (a[0] * normal[0] + a[1] * normal[1] + a[2] * normal[2]) / (8 * Math.PI);
    for (const i of corners) sums.energy += (area * (h[i] - c) ** 2) / (48 * Math.PI);
  }
  return sums;
}

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

test.each([
  [1, "sphere", []],
  [0.8, "prolate", []],
  [0.7, "prolate", ["oblate"]],
  [0.62, "oblate", ["prolate", "stomatocyte"]],
  [0.55, "stomatocyte", ["oblate", "prolate"]],
])("the lowest shape at %d is the %s", (v, branch, metastable) => {
  expect(equilibriumShape(v)).toMatchObject({ branch, metastable, stability: "lowest" });
});

test("a branch that is asked for comes with its stability", () => {
  expect(equilibriumShape(0.8, { branch: "oblate" }).stability).toBe("saddle");
  expect(equilibriumShape(0.7, { branch: "oblate" }).stability).toBe("metastable");
});

test("any request gives a surface with the stated measures, or touches itself", () => {
  const [volumes, curvatures] = [
    fc.integer({ min: 450, max: 1000 }),
    fc.integer({ min: -200, max: 200 }),
  ];
  let found = 0;
  const check = (thousandths, hundredths) => {
    const [v, c] = [thousandths / 1000, hundredths / 100];
    const shape = attempt(() => equilibriumShape(v, { spontaneousCurvature: c }));
    if (shape instanceof Error) return void expect(shape.message).toContain("touches itself");
    const { area, volume, energy } = measure(vesicleSurface(shape), c);
    expect(Math.abs(area - 1)).toBeLessThan(0.003);
    expect(Math.abs(volume / v - 1)).toBeLessThan(0.005);
    expect(Math.abs(energy - shape.energy)).toBeLessThan(0.02);
    found++;
  };
  fc.assert(fc.property(volumes, curvatures, check), { seed: 1, numRuns: 12, unbiased: true });
  expect(found).toBeGreaterThan(5);
});

test("no higher branch stands in for a lowest shape that touches itself", () => {
  const lowest = (v, c) => () => equilibriumShape(v, { spontaneousCurvature: c });
  expect(lowest(0.6, -1)).toThrow(/stomatocyte branch.*neck closes.*ask for the oblate or prolate/);
  expect(lowest(0.46, 0.6)).toThrow(/touches itself.*ask for the prolate/);
  expect(lowest(0.3, 0)).toThrow(VesicleError);
});

test("at the most negative curvature, stomatocytes are the lowest before their necks close", () => {
  const { points, crossings } = sweepBranches(0.862, 0.882, { spontaneousCurvature: -2 });
  expect(points.find(({ branch }) => branch === "stomatocyte")).toMatchObject({
    reducedVolume: 0.862,
    stability: "lowest",
  });
  expect(crossings).toMatchObject([{ below: "stomatocyte", above: "oblate" }]);
});
