import { AlgebraicMultigrid } from "@tenel/sparse-solvers";
import { boxMesh } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { fixedValue, MixedHybridModel } from "../src/index.ts";
import { axis, describeMethod, distance, valuesOf } from "./problems.ts";

const mesh = boxMesh([axis(20), axis(20)], { simplices: true });

/** Two stiff equations whose matrix changes with the unknowns. */
const equations = ["a", "b"].map((name, i, names) => ({
  name,
  diffusivity: (_x, _y, _z, _t, [a, b]) => 1 + a * a + b * b,
  reaction: 2,
  coupling: { [names[1 - i]]: { reaction: -2 } },
  boundaries: i === 0 ? { xMin: fixedValue(1) } : { yMax: fixedValue(0.5) },
}));

describeMethod("the linear solver", (on) => {
  const march = async (preconditioner, lengths, multigrid = undefined) => {
    const model = new MixedHybridModel(on.device, mesh, {
      equations,
      preconditioner,
      multigrid,
      timeStep: 1,
    });
    const bytes = [];
    for (const timeStep of lengths) {
      model.timeStep = timeStep;
      await model.step();
      bytes.push(on.device.allocatedBytes);
    }
    const result = { ...model.statistics, values: await valuesOf(model, "b"), bytes };
    model.dispose();
    return result;
  };

  test("keeps one hierarchy over many steps, and agrees with Jacobi", async () => {
    const lengths = new Array(12).fill(0.05);
    const [amg, jacobi] = [await march("amg", lengths), await march("jacobi", lengths)];
    expect(amg.hierarchies).toBe(1);
    expect(amg.bytes.at(-1)).toBe(amg.bytes[0]);
    expect(amg.iterations / amg.solves).toBeLessThan(20);
    expect(jacobi.iterations).toBeGreaterThan(5 * amg.iterations);
    expect(Math.min(...amg.values)).toBeGreaterThan(0.3);
    expect(distance(amg.values, jacobi.values)).toBeLessThan(1e-7);
  });

  test("fits the cycle again when the step grows a millionfold", async () => {
    const { lastIterations } = await march("amg", [1e-7, 1e-7, 0.1, 0.1, 0.1, 0.1]);
    expect(lastIterations).toBeLessThan(20);
  });

  test("makes a user's cycle anew where it would update its own, and disposes each", async () => {
    const log = [];
    const multigrid = async (matrix, traits) => {
      const cycle = await AlgebraicMultigrid.create(matrix, traits);
      log.push("made");
      const dispose = () => {
        log.push("disposed");
        cycle.dispose();
      };
      return {
        apply: async (r, z) => cycle.apply(r, z),
        update: () => log.push("update"),
        dispose,
      };
    };
    const { lastIterations } = await march("amg", [1e-7, 0.1, 0.1], multigrid);
    expect(lastIterations).toBeLessThan(20);
    expect(log).toEqual(["made", "made", "disposed", "disposed"]);
  });

  test("moves from Jacobi to multigrid only where solves are long", async () => {
    expect((await march("auto", [1e-4, 1e-4])).hierarchies).toBe(0);
    expect((await march("auto", [1e-4, 1, 1])).hierarchies).toBe(1);
  });
});
