import { createDevice } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import { afterAll, describe, expect, test } from "vitest";
import { GeometricMultigrid, NonlinearMultigrid } from "../src/index.ts";
import { applyOperator, gridOf, largestDifference, noise } from "./reference.ts";

const js = await createDevice({ backend: "js" });
const wasm = await createDevice({ backend: "wasm", threads: 1 });
afterAll(() => {
  js.dispose();
  wasm.dispose();
});

const harmonic = (b) => (one, other) => 2 / (1 / b[one] + 1 / b[other]);
const walls = ["periodic", ["dirichlet", "neumann"]];

describe("GeometricMultigrid", () => {
  test("solves with varying a and b on an odd grid, and reports the true residual", async () => {
    const [grid, boundaries] = [gridOf([7, 5, 3], 0.2), [...walls, "dirichlet"]];
    const u = noise(grid.size);
    const [a, b] = [u.map((value) => value ** 2), u.map((value) => 10 ** value)];
    const f = applyOperator(grid, boundaries, a, harmonic(b), u);
    const solver = new GeometricMultigrid(js, grid, { boundaries, tolerance: 1e-6 });
    solver.setCoefficients({ a: js.upload("f64", a), b: js.upload("f64", b) });
    const field = js.allocate("f64", grid.size);
    const result = await solver.solve(js.upload("f64", f), field);
    const found = [...(await field.read())];
    const image = applyOperator(grid, boundaries, a, harmonic(b), found);
    const residual = Math.hypot(...f.map((value, i) => value - image[i])) / Math.hypot(...f);
    expect(result.reason).toBe("converged");
    expect(result.residual / residual).toBeCloseTo(1, 6);
    expect(largestDifference(found, u)).toBeLessThan(1e-4);
  });

  test("takes b on faces, and removes the means of a singular problem", async () => {
    const [grid, boundaries] = [gridOf([4], 1), "periodic"];
    const solver = new GeometricMultigrid(js, grid, { boundaries });
    solver.setCoefficients({ a: 0, b: [js.upload("f64", [1, 2, 3, 4, Number.NaN])] });
    const u = js.upload("f64", [5, 5, 5, 5]);
    // The image of (1, 0, 0, -1), plus 10.
    await solver.solve(js.upload("f64", [14, 8, 14, 4]), u);
    expect(largestDifference(await u.read(), [1, 0, 0, -1])).toBeLessThan(1e-7);
  });

  test.each([
    [1, 12],
    [1000, 18],
  ])("needs few iterations on any grid, for a drop %i times as dense", async (ratio, most) => {
    for (const sites of [16, 33, 100, 129]) {
      const grid = gridOf([sites, sites], 1 / sites);
      const b = noise(grid.size).map((_, site) => {
        const [x, y] = grid.position(site);
        return Math.hypot(x - 0.5, y - 0.4) < 0.25 ? 1 / ratio : 1;
      });
      const solver = new GeometricMultigrid(wasm, grid, { boundaries: ["periodic", "neumann"] });
      solver.setCoefficients({ a: 0, b: wasm.upload("f64", b) });
      const f = wasm.upload("f64", noise(grid.size));
      const { reason, iterations } = await solver.solve(f, wasm.allocate("f64", grid.size));
      expect(reason).toBe("converged");
      expect(iterations).toBeLessThanOrEqual(most);
    }
  });

  test("refuses bad input", () => {
    const grid = gridOf([4, 3], 1);
    const make = (boundaries) => new GeometricMultigrid(js, grid, { boundaries });
    expect(() => make(["neumann", ["periodic", "neumann"]])).toThrow(/along y.*both or neither/);
    const [solver, sites] = [make("neumann"), js.allocate("f64", 12)];
    expect(() => solver.setCoefficients({ a: -1, b: 1 })).toThrow(/a must be 0 or more/);
    expect(() => solver.setCoefficients({ a: 0, b: 0 })).toThrow(/b must be positive/);
    expect(() => solver.setCoefficients({ a: 0, b: [sites, sites] })).toThrow(/lengths 15, 16/);
  });
});

/** c u³ - Δu, with one Newton step as the smoother. */
const cubic = {
  unknowns: 1,
  coefficients: 1,
  boundaries: walls,
  operator: ({ unknowns: [u], coefficients: [c], laplacian }) => [
    c.center * u.center ** 3 - laplacian(u),
  ],
  smoother: ({ unknowns: [u], coefficients: [c], laplacian, diagonal }, [source], { weight }) => {
    const residual = source - c.center * u.center ** 3 + laplacian(u);
    return [u.center + (weight * residual) / (3 * c.center * u.center ** 2 + diagonal)];
  },
};

async function solveCubic(device, shape, options = {}, weight = 1) {
  const grid = gridOf(shape, 1 / shape[1]);
  const u = noise(grid.size).map((value, site) => 0.1 * value + grid.position(site)[1]);
  const c = noise(grid.size).map((value) => 5 + value);
  const a = u.map((value, site) => c[site] * value ** 2);
  const [field, source, coefficient] = [
    u.map(() => 0),
    applyOperator(grid, walls, a, () => 1, u),
    c,
  ].map((values) => device.upload(device.precision, values));
  const solver = new NonlinearMultigrid(device, grid, { ...cubic, ...options });
  const result = await solver.solve({
    unknowns: [field],
    sources: [source],
    coefficients: [coefficient],
    parameters: { weight },
  });
  solver.dispose();
  return { ...result, error: largestDifference(await field.read(), u) };
}

describe("NonlinearMultigrid", () => {
  test.each([16, 37, 128])("needs few cycles on %i² sites", async (sites) => {
    const { reason, iterations, error } = await solveCubic(wasm, [sites, sites]);
    expect(reason).toBe("converged");
    expect(iterations).toBeLessThanOrEqual(10);
    expect(error).toBeLessThan(1e-5);
  });

  test("says why it stopped", async () => {
    const reasonOf = async (...args) => (await solveCubic(wasm, [16, 16], ...args)).reason;
    expect(await reasonOf({ maxIterations: 2 })).toBe("iteration-limit");
    expect(await reasonOf({ tolerance: 1e-20 })).toBe("stagnation");
    expect(await reasonOf({ coarsestSpacing: 1 / 16 }, 2.2)).toBe("divergence");
    expect(await reasonOf({}, Number.NaN)).toBe("non-finite");
  });

  test("refuses bad input", async () => {
    await expect(solveCubic(js, [4, 4], { sweeps: 0 })).rejects.toThrow(/sweeps must be a whole/);
    await expect(solveCubic(js, [4, 4], { unknowns: 2 })).rejects.toThrow(/1 fields.*takes 2/);
  });
});

describeBackends(
  "full approximation storage",
  (on) => {
    test("solves a cubic equation", async () => {
      const { reason, error } = await solveCubic(on.device, [19, 6]);
      expect(reason).toBe("converged");
      expect(error).toBeLessThan(on.precision === "f64" ? 1e-6 : 1e-3);
    });
  },
  ["js", "native", "webgpu"],
);
