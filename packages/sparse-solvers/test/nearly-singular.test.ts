import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { CsrMatrix, Gmres, Idr, solve } from "../src/index.ts";
import { fromDense } from "./systems.ts";

const square = (...entries) => fromDense([0, 3, 6].map((at) => entries.slice(at, at + 3)));
const ones = [1, 1, 1];

describeBackends(
  "a system without a solution",
  (on) => {
    test.each([
      [Gmres, square(1, -3, -1, 1, 1, 1, 2, -2, 0)],
      [Idr, square(-2, -3, 3, -1, 4, 1, -3, 1, 4)],
    ])("does not converge when rounding hides the residual: %#", async (Method, host) => {
      const [b, x] = [on.device.upload("f64", ones), on.device.allocate("f64", 3)];
      const result = await new Method(new CsrMatrix(on.device, host)).solve(b, x);
      expect(result.converged).toBe(false);
      expect(result.residual).toBeGreaterThan(0.01);
    });
  },
  ["js", "wasm"],
);

test("a badly scaled matrix is not taken for a singular one", async () => {
  const { converged, x } = await solve(square(1, 1, 0, 0, 2 ** -27, 2 ** 27, 0, 0, 1), [0, 0, 1]);
  expect(converged).toBe(true);
  expect([...x]).toEqual([2 ** 54, -(2 ** 54), 1]);
});

test("a singular matrix is named, even if rounding leaves it a last pivot", async () => {
  const { reason } = await solve(square(-4, -2, -8, -1, 1, 5, 0, -12, -56), ones);
  expect(reason).toBe("singular");
});
