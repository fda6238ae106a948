import { Grid } from "@tenel/ndarray";
import { boxMesh, findDefects } from "@tenel/unstructured-mesh";
import fc from "fast-check";
import { expect, test } from "vitest";
import { contour, sphere, surfaceFacts, surfaceShape } from "../src/index.ts";

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Each has count + 1 places along each axis of [-1, 1]^dimension. */
const domains = {
  grid: (dimension, count) => {
    const max = Array(dimension).fill(1 + 1 / count);
    return new Grid({ min: max.map((x) => -x), max, spacing: 2 / count });
  },
  boxes: (dimension, count, simplices = false) => {
    const axis = Array.from({ length: count + 1 }, (_, i) => (2 * i) / count - 1);
    return boxMesh(Array(dimension).fill(axis), { simplices });
  },
  simplices: (dimension, count) => domains.boxes(dimension, count, true),
};
const kinds = Object.keys(domains);

function sample(domain, field) {
  return Float64Array.from({ length: domain.size ?? domain.pointCount }, (_, i) => {
    const [x, y, z = 0] = domain.position?.(i) ?? domain.points.subarray(3 * i, 3 * i + 3);
    return field(x, y, z);
  });
}

/** Positive if the lines run anticlockwise. */
function enclosedArea({ points, connectivity, cellTypes }) {
  const parts = Array.from(cellTypes, (_, line) => {
    const [a, b] = [3 * connectivity[2 * line], 3 * connectivity[2 * line + 1]];
    return points[a] * points[b + 1] - points[a + 1] * points[b];
  });
  return sum(parts) / 2;
}

test.each(kinds)("a circle on %s is closed, anticlockwise and of second order", (kind) => {
  const [coarse, fine] = [16, 64].map((count) => {
    const domain = domains[kind](2, count);
    const circle = contour(
      domain,
      sample(domain, (x, y) => x * x + y * y),
      0.7 ** 2,
    );
    expect(sum(circle.boundaryTags(0))).toBe(0);
    return Math.abs(enclosedArea(circle) - Math.PI * 0.7 ** 2);
  });
  expect(fine).toBeLessThan(2e-3);
  expect(Math.log(coarse / fine) / Math.log(4)).toBeGreaterThan(1.8);
});

test.each(kinds)("a sphere on %s is watertight, outward and of second order", (kind) => {
  const [coarse, fine] = [8, 16].map((count) => {
    const domain = domains[kind](3, count);
    // The radius puts six places exactly on the sphere.
    const ball = contour(domain, sample(domain, sphere([0, 0, 0], 0.75).distance));
    const facts = surfaceFacts(ball);
    expect(facts).toMatchObject({
      watertight: true,
      consistentlyOriented: true,
      eulerCharacteristic: 2,
    });
    expect(findDefects(ball).degenerate).toHaveLength(0);
    expect(surfaceShape(ball).distance(0.1, 0.2, 0.2)).toBeCloseTo(-0.45, 1);
    return Math.abs(facts.signedVolume / ((4 / 3) * Math.PI * 0.75 ** 3) - 1);
  });
  expect(fine).toBeLessThan(0.02);
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8);
});

test.each(kinds)("a plane through places of %s is exact", (kind) => {
  const domain = domains[kind](3, 4);
  const plane = contour(
    domain,
    sample(domain, (x, y, z) => x + y + z),
  );
  // The regular hexagon with sides of √2.
  expect(sum(plane.cellGeometry.measures)).toBeCloseTo(3 * Math.sqrt(3), 12);
  for (const part of plane.cellNormals) expect(part).toBeCloseTo(1 / Math.sqrt(3), 12);
});

test("noise within a high rim has a closed contour", () => {
  const noise = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 125, maxLength: 125 });
  const property = fc.property(fc.constantFrom(...kinds), noise, (kind, numbers) => {
    const domain = domains[kind](3, 4);
    const rim = sample(domain, (...point) => Math.max(...point.map(Math.abs)));
    const values = numbers.map((value, i) => (rim[i] > 0.9 ? 5 : value)).with(62, -9);
    const facts = surfaceFacts(contour(domain, values, 0.3));
    expect(facts).toMatchObject({ watertight: true, consistentlyOriented: true });
    expect(facts.signedVolume).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test("stops at NaN, gives nothing for a level that is never met, and refuses bad input", () => {
  const grid = domains.grid(2, 4);
  const values = sample(grid, (x, y) => (y > 0.1 ? Number.NaN : x));
  expect(sum(contour(grid, values, 0.2).cellGeometry.measures)).toBeCloseTo(1, 12);
  expect(contour(grid, values, 5)).toBeUndefined();
  expect(() => contour(grid, [1])).toThrow("each of the 25 sites, not 1 values");
  expect(() => contour(grid, values, Number.NaN)).toThrow("level cannot be NaN");
  expect(() => contour(domains.boxes(1, 2), [0, 1, 2])).toThrow("2D or 3D");
});
