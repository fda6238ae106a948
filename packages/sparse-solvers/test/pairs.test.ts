import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { iterativeMethods, preconditioners } from "../src/driver/catalogue.ts";
import { AlgebraicMultigrid, CsrMatrix } from "../src/index.ts";
import { diffusionMatrix, solveWith } from "./systems.ts";

const cells = [6, 5, 1];
const conductivity = (x, y) => 1 + 9 * x * y;
const general = ["bicgstab", "gmres", "gmres-householder", "fgmres", "tfqmr", "idr", "jacobi"];
const common = ["none", "jacobi", "block-jacobi", "ilu0", "amg"];

/** The method `jacobi` is the stationary iteration, with whatever preconditioner. */
const families = [
  {
    kind: "symmetric",
    host: diffusionMatrix({ cells, conductivity }),
    methods: ["cg", "minres"],
    names: [...common, "chebyshev", "ic0"],
  },
  {
    kind: "symmetric",
    host: diffusionMatrix({ cells, conductivity }),
    methods: general,
    names: ["chebyshev", "ic0"],
  },
  {
    kind: "nonsymmetric",
    host: diffusionMatrix({ cells, conductivity, velocity: (_, y) => [20 * y, -5, 0] }),
    methods: general,
    names: [...common, "ilut", "sor"],
  },
];

/** A matrix this small would otherwise be its own coarsest level. */
const makers = {
  ...preconditioners,
  amg: (matrix) => AlgebraicMultigrid.create(matrix, { coarsestRows: 8 }),
};

test("the families hold every method and every preconditioner", () => {
  const all = (key) => new Set(families.flatMap((family) => family[key]));
  expect(all("methods").add("sor")).toEqual(new Set(Object.keys(iterativeMethods)));
  expect(all("names")).toEqual(new Set(Object.keys(preconditioners)));
});

describeBackends("every fitting pair", (on) => {
  const tolerance = on.precision === "f64" ? 1e-9 : 1e-4;
  for (const { kind, host, methods, names } of families) {
    test.each(names)(`${methods} with %s, on a ${kind} matrix`, async (name) => {
      const before = on.device.allocatedBytes;
      const matrix = new CsrMatrix(on.device, host);
      const preconditioner = await makers[name](matrix, 3);
      for (const method of methods) {
        const solver = iterativeMethods[method](matrix, { preconditioner, tolerance });
        const { reason, iterations, residual, trueResidual } = await solveWith(solver, host);
        if (method === "jacobi" && name === "none") {
          expect(reason).toBe("divergence");
          continue;
        }
        expect(reason, method).toBe("converged");
        expect(trueResidual, method).toBeLessThan(1.05 * tolerance);
        expect(Math.abs(residual - trueResidual), method).toBeLessThan(0.05 * tolerance);
        // In exact arithmetic a Krylov method ends within one or two products for each row.
        if (method !== "jacobi") expect(iterations, method).toBeLessThanOrEqual(2 * host.rows);
      }
      preconditioner?.dispose();
      matrix.dispose();
      expect(on.device.allocatedBytes).toBe(before);
    });
  }
});
