import { createDevice } from "@tenel/device";
import { Grid } from "@tenel/ndarray";
import { describeBackends } from "@tenel/tests/support";
import { afterAll, expect, test } from "vitest";
import { SpectralSolver, spectralSize } from "../src/index.ts";
import { applyOperator, gridOf, largestDifference, noise } from "./reference.ts";

const js = await createDevice({ backend: "js" });
afterAll(() => js.dispose());

const helmholtz = (eigenvalue, { step }) => 1 / (1 + step * eigenvalue);

/** The error of solving u - step Δu = f for a noisy u, whose f comes from the plain stencil. */
async function solveError(device, shape, boundaries) {
  const grid = gridOf(shape, 0.5);
  const u = noise(grid.size);
  const f = applyOperator(grid, boundaries, 1, () => 0.3, u);
  const solver = new SpectralSolver(device, grid, { boundaries, laplacian: "second-order" });
  const field = device.upload(device.precision, f);
  solver.apply(field, field, helmholtz, { step: 0.3 });
  solver.dispose();
  return largestDifference(await field.read(), u);
}

test.each(["periodic", "neumann", "dirichlet"])("inverts the %s stencil", async (boundary) => {
  for (const sites of [1, 2, 3, 4, 5, 6, 8, 9, 15, 16, 50, 96, 128, 360]) {
    expect(await solveError(js, [sites], [boundary])).toBeLessThan(1e-13);
  }
  expect(await solveError(js, [9, 5], [boundary, "neumann"])).toBeLessThan(1e-13);
  expect(await solveError(js, [3, 1, 5], ["periodic", boundary, boundary])).toBeLessThan(1e-13);
});

test("takes the exact Laplacian of a smooth field, and keeps the source", async () => {
  const grid = new Grid({ min: [0, 0, 0], max: [2, 1, 1.5], spacing: 1 / 8 });
  const boundaries = ["periodic", "neumann", "dirichlet"];
  const solver = new SpectralSolver(js, grid, { boundaries, laplacian: "exact" });
  const u = Array.from({ length: grid.size }, (_, site) => {
    const [x, y, z] = grid.position(site).map((coordinate) => Math.PI * coordinate);
    return Math.sin(3 * x + 1) * Math.cos(5 * y) * Math.sin(2 * z);
  });
  const [source, target] = [js.upload("f64", u), js.allocate("f64", grid.size)];
  solver.apply(target, source, (eigenvalue) => -eigenvalue, {});
  const expected = u.map((value) => -(9 + 25 + 4) * Math.PI ** 2 * value);
  expect(largestDifference(await target.read(), expected)).toBeLessThan(1e-10);
  expect([...(await source.read())]).toEqual(u);
});

test("gives the mean the eigenvalue zero", async () => {
  const grid = gridOf([6, 5], 1);
  const boundaries = ["periodic", "neumann"];
  const solver = new SpectralSolver(js, grid, { boundaries, laplacian: "exact" });
  const u = noise(grid.size);
  const field = js.upload("f64", u);
  solver.apply(field, field, (eigenvalue) => (eigenvalue === 0 ? 1 : 0), {});
  const mean = u.reduce((sum, value) => sum + value) / u.length;
  expect(largestDifference(await field.read(), u.fill(mean))).toBeLessThan(1e-15);
});

test("rounds sizes up, and refuses what it cannot transform", () => {
  expect([1, 7, 49, 95.2, 97, 128].map(spectralSize)).toEqual([1, 8, 50, 96, 100, 128]);
  expect(() => spectralSize(0)).toThrow(/above 0/);
  const make = (shape, boundaries) =>
    new SpectralSolver(js, gridOf(shape, 1), { boundaries, laplacian: "exact" });
  expect(() => make([8, 14], "neumann")).toThrow(/14 sites along y.*use 15/);
  expect(() => make([8, 8], ["neumann"])).toThrow(/each of the grid's 2 axes/);
  expect(() => make([8], "wall")).toThrow(/"wall"; give one of periodic/);
  const short = js.allocate("f64", 7);
  expect(() => make([8], "neumann").apply(short, short, helmholtz, { step: 1 })).toThrow(/8 sites/);
});

describeBackends("a spectral solve", (on) => {
  test("inverts the stencil in 3D", async () => {
    const error = await solveError(on.device, [20, 9, 16], ["neumann", "dirichlet", "periodic"]);
    expect(error).toBeLessThan(on.precision === "f64" ? 1e-13 : 2e-5);
  });
});
