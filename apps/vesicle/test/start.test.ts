import { contour, sphere, union } from "@tenel/geometry";
import { Grid } from "@tenel/ndarray";
import { boxMesh, Mesh } from "@tenel/unstructured-mesh";
import fc from "fast-check";
import { expect, test } from "vitest";
import { equilibriumShape } from "../src/axisymmetric.ts";
import { vesicleSurface } from "../src/drawing.ts";
import { ellipsoidArea, ellipsoidDistance, spheroid } from "../src/relaxation/ellipsoid.ts";
import { faultOf } from "../src/relaxation/inspection.ts";
import { outlineOf } from "../src/relaxation/outline.ts";
import { normaliseStart } from "../src/relaxation/start.ts";

const grid = new Grid({ min: [-3, -3, -3], max: [3, 3, 3], spacing: 0.25 });
const surfaceOf = (distance) =>
  contour(
    grid,
    new Float64Array(grid.size).map((_, site) => distance(...grid.position(site))),
  );
const moved = (mesh, move) => {
  const points = mesh.points.slice();
  for (let i = 0; i < points.length; i += 3) points.set(move(...points.subarray(i, i + 3)), i);
  return new Mesh({ ...mesh.data, points });
};
const tilt = (x, y, z) => [5 + 0.6 * x + 0.8 * z, y, 0.6 * z - 0.8 * x];
const torus = (x, y, z) => Math.hypot(Math.hypot(x, y) - 1.5, z) - 0.7;
const balls = union(sphere([-1.2, 0, 0], 1), sphere([1.2, 0, 0], 1)).distance;
const discocyte = vesicleSurface(equilibriumShape(0.6));
const pinched = moved(discocyte, (x, y, z) => [
  x,
  y,
  z - 0.15 * Math.sign(z) * Math.exp(-4 * (x * x + y * y)),
]);

test("ellipsoids have the areas of Bartezzaghi et al. and of the closed form", () => {
  expect(ellipsoidArea([4, 4, 1])).toBeCloseTo(113.9211, 4);
  const [a, , c] = spheroid(0.8, "prolate");
  const e = Math.sqrt(1 - (a / c) ** 2);
  expect(a * a * c).toBeCloseTo(0.8, 10);
  expect(2 * Math.PI * a * (a + (c * Math.asin(e)) / e)).toBeCloseTo(4 * Math.PI, 10);
});

test("the distance to an ellipsoid grows at unit rate along its normals", () => {
  const axes = [2, 1.2, 0.7];
  const distance = ellipsoidDistance(axes);
  const angle = fc.integer({ min: 0, max: 48 }).map((step) => (Math.PI * step) / 24);
  const check = (u, v, offset) => {
    const unit = [Math.cos(u) * Math.sin(v), Math.sin(u) * Math.sin(v), Math.cos(v)];
    const normal = unit.map((part, i) => part / axes[i]);
    const point = unit.map(
      (part, i) => part * axes[i] + (offset * normal[i]) / Math.hypot(...normal),
    );
    expect(distance(...point)).toBeCloseTo(offset, 9);
  };
  fc.assert(fc.property(angle, angle, fc.double({ min: -0.24, max: 3, noNaN: true }), check), {
    seed: 1,
  });
  expect(distance(0, 0, 0)).toBeCloseTo(-0.7, 9);
});

test.each([
  [0.8, "prolate", 3.2889, 1.275, 3.2889],
  [0.6, "oblate", 0.6632, 2.4792, 0.2503],
  [0.6, "stomatocyte", 1.577, 1.827, 0.344],
])("a tilted equilibrium at %d is known as a %s", (v, branch, height, width, poleDistance) => {
  const surface = moved(vesicleSurface(equilibriumShape(v, { branch })), tilt);
  expect(outlineOf(surface, 0)).toMatchObject({
    branch,
    height: expect.closeTo(height, 2),
    width: expect.closeTo(width, 2),
    poleDistance: expect.closeTo(poleDistance, 2),
  });
});

test("other shapes are not taken for those", () => {
  expect(outlineOf(surfaceOf(ellipsoidDistance([2.5, 1.8, 1])), 0).branch).toBe("other");
  for (const length of [2, 2.8]) {
    const brick = surfaceOf((x, y, z) => (x / 2) ** 6 + (y / 2) ** 6 + (z / length) ** 6 - 1);
    expect(outlineOf(brick, 0).branch).toBe("other");
  }
  expect(outlineOf(surfaceOf(sphere([0, 0, 0], 2).distance), 0).branch).toBe("sphere");
  expect(outlineOf(surfaceOf(torus), 1)).toMatchObject({
    branch: "torus",
    poleDistance: undefined,
  });
});

test("a surface is centred and scaled, whatever its unit", () => {
  const mesh = moved(discocyte, (x, y, z) => [x + 9, y, z].map((at) => 3e-6 * at));
  const { radius, volume, distance, genus } = normaliseStart({ type: "surface", mesh });
  expect([radius / 3e-6, volume, distance(0, 0, 0), genus]).toEqual(
    [1, 0.8 * Math.PI, -0.125, 0].map((value) => expect.closeTo(value, 2)),
  );
});

test("a cup gets no room for a prolate that it will not become", () => {
  const mesh = vesicleSurface(equilibriumShape(0.6, { branch: "stomatocyte" }));
  expect(normaliseStart({ type: "surface", mesh }).reach).toEqual(
    [1.827, 1.827, 1.577].map((size) => expect.closeTo(size / 2, 2)),
  );
});

test.each([
  ["is open", surfaceOf((x) => x)],
  ["has 2 separate parts", surfaceOf(balls)],
  ["touches itself near", pinched],
  ["no surface", boxMesh(Array(3).fill([0, 1]))],
])("a start that %s is refused", (message, mesh) => {
  expect(() => normaliseStart({ type: "surface", mesh })).toThrow(message);
});

test("a membrane is trusted only while it is whole, apart from itself and in its grid", () => {
  const walls = [1.5, 1.5, 0.5];
  expect(faultOf(discocyte, 0, { leastGap: 0.24, walls })).toBeUndefined();
  expect(faultOf(discocyte, 0, { leastGap: 0.26, walls })).toMatch(/touches itself near.*spacing/);
  expect(faultOf(discocyte, 0, { leastGap: 0, walls: [1.5, 1.2, 0.5] })).toMatch(/larger margin/);
  expect(faultOf(pinched, 0, { leastGap: 0 })).toMatch(/touches itself near.*no contact forces/);
  expect(faultOf(surfaceOf(torus), 0, { leastGap: 0 })).toMatch(/torn or fused/);
});
