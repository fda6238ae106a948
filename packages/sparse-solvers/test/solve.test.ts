import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { ConjugateGradient, CsrMatrix, refine, solve } from "../src/index.ts";
import {
  changed,
  diffusionMatrix,
  entriesOf,
  fromDense,
  fromEntries,
  neumannMatrix,
  relativeResidual,
  wavy,
} from "./systems.ts";

const cells = [52, 52, 1];
const plane = diffusionMatrix({ cells });
const swap = fromDense([
  [0, 1],
  [1, 0],
]);

describeBackends(
  "solve",
  (on) => {
    const reversed = entriesOf(plane).map(([i, j, a]) => [plane.rows - 1 - i, j, a]);
    test.each([
      ["small definite", diffusionMatrix({ cells: [9, 9, 1] }), "cholesky", "none"],
      [
        "small indefinite",
        fromDense([
          [1, 2],
          [2, 1],
        ]),
        "lu",
        "none",
      ],
      ["definite", plane, "cg", "amg"],
      ["negative definite", changed(plane, (a) => -a), "cg", "amg"],
      ["convective", diffusionMatrix({ cells, velocity: () => [9, 2, 0] }), "bicgstab", "amg"],
      ["zero-diagonal", fromEntries(plane.rows, reversed), "lu", "none"],
      ["Helmholtz", changed(plane, (a, i, j) => (i === j ? 2.9 : a)), "lu", "none"],
    ])("picks a method for a %s matrix", async (_, host, method, preconditioner) => {
      const [b, before] = [wavy(host.rows), on.device.allocatedBytes];
      const result = await solve(host, b, { device: on.device });
      expect(result).toMatchObject({ converged: true, method, preconditioner });
      expect(relativeResidual(host, b, result.x)).toBeLessThan(1e-8);
      expect(on.device.allocatedBytes).toBe(before);
    });

    const neumann = neumannMatrix(cells);
    const unbalanced = changed(neumann, (a, i) => a * (1 + (i % 3)));
    const line = diffusionMatrix({ cells: [40, 1, 1] });
    test.each([
      [
        "singular",
        fromDense([
          [1, 2],
          [2, 4],
        ]),
        {},
      ],
      [
        "singular",
        fromDense([
          [1, 2],
          [0, 0],
        ]),
        { method: "gmres" },
      ],
      ["singular", neumann, { method: "cg" }],
      ["singular", unbalanced, {}],
      [
        "not-square",
        fromDense([
          [1, 2, 3],
          [4, 5, 6],
        ]),
        {},
      ],
      [
        "non-finite",
        fromDense([
          [1, 0],
          [0, Infinity],
        ]),
        {},
      ],
      ["non-finite", swap, {}, [1, Number.NaN]],
      ["zero-pivot", swap, { preconditioner: "ilu0" }],
      ["zero-pivot", swap, { method: "sor" }],
      [
        "not-symmetric",
        fromDense([
          [1, 1],
          [0, 1],
        ]),
        { method: "cg" },
      ],
      ["not-positive-definite", swap, { method: "cholesky" }],
      ["breakdown", swap, { method: "cg", preconditioner: "none" }, [1, 0]],
      ["stagnation", line, { tolerance: 1e-30 }],
      [
        "divergence",
        fromDense([
          [1, 3],
          [3, 1],
        ]),
        { method: "jacobi" },
      ],
      ["iteration-limit", plane, { method: "cg", maxIterations: 2 }],
    ])("ends with the reason %s", async (reason, host, options, b = wavy(host.rows)) => {
      const result = await solve(host, b, { ...options, device: on.device });
      expect(result).toMatchObject({ converged: false, reason });
      if (reason === "non-finite") return;
      expect(result.residual).toBeCloseTo(relativeResidual(host, b, result.x), 9);
    });
  },
  ["wasm"],
);

test("a singular system that has solutions gets one, and a zero b gets zero", async () => {
  const host = fromDense([
    [1, 2],
    [2, 4],
  ]);
  const { converged, x } = await solve(host, [3, 6]);
  expect([converged, x[0] + 2 * x[1]]).toEqual([true, 3]);
  expect(await solve(host, [0, 0])).toMatchObject({ converged: true, residual: 0 });
  expect((await solve(fromEntries(0, []), [])).converged).toBe(true);
});

test("mistaken options are errors", async () => {
  for (const [options, message] of [
    [{ method: "qr" }, 'no method "qr"; choose from cg'],
    [{ method: "lu", preconditioner: "amg" }, "takes no preconditioner"],
    [{ method: "cg", preconditioner: "ilut" }, "needs a symmetric preconditioner"],
    [{ tolerance: 0 }, "tolerance must lie"],
  ]) {
    await expect(solve(swap, [1, 1], options)).rejects.toThrow(message);
  }
  await expect(solve(swap, [1])).rejects.toThrow("b has 1 elements, but the matrix has 2 rows");
});

describeBackends(
  "refinement",
  (on) => {
    const host = diffusionMatrix({ cells: [12, 12, 1], conductivity: (x) => Math.exp(3 * x) });
    const b = wavy(host.rows);

    test("takes f32 iterations to f64 accuracy", async () => {
      const options = { device: on.device, method: "cg", preconditioner: "none", tolerance: 1e-13 };
      const chosen = await solve(host, b, options);
      expect(relativeResidual(host, b, chosen.x)).toBeLessThan(1e-13);
      const solver = new ConjugateGradient(new CsrMatrix(on.device, host));
      const own = await refine(solver, host, b, { tolerance: 1e-13 });
      expect(relativeResidual(host, b, own.x)).toBeLessThan(1e-13);
    });

    test("does not converge where f32 cannot tell the matrix from a singular one", async () => {
      const close = fromDense([
        [1, 1],
        [1, 1 + 1e-10],
      ]);
      const solver = new ConjugateGradient(new CsrMatrix(on.device, close), { maxIterations: 24 });
      expect((await refine(solver, close, [1, 2])).converged).toBe(false);
    });
  },
  ["webgpu"],
);
