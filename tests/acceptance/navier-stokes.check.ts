import { IncompressibleFlow, inflow, outflow } from "@tenel/navier-stokes";
import { Grid } from "@tenel/ndarray";
import { describeBackends } from "@tenel/tests/support";
import { simulate } from "@tenel/time-stepping";
import { expect, test } from "vitest";

describeBackends(
  "a channel",
  (on) =>
    test("has the profile and the pressure drop of Poiseuille flow", async () => {
      const grid = new Grid({ min: [0, 0], max: [13 / 16, 1], spacing: 1 / 16 });
      const boundaries = { xMin: inflow([(_x, y) => 4 * y * (1 - y), 0]), xMax: outflow() };
      const flow = new IncompressibleFlow(on.device, grid, {
        density: 1,
        dynamicViscosity: 1,
        maxTimeStep: 0.005,
        boundaries,
      });
      await simulate(flow, { end: 0.1 });
      const errorOf = async (name, exact) => {
        const values = await flow.field(name).components[0].read();
        return Math.max(
          ...values.map((value, site) => Math.abs(value - exact(...grid.position(site)))),
        );
      };
      expect(await errorOf("velocity", (_x, y) => 4 * y * (1 - y))).toBeLessThan(0.01);
      expect(await errorOf("pressure", (x) => 8 * (13 / 16 - x))).toBeLessThan(0.2);
      flow.dispose();
    }),
  ["native", "wasm", "webgpu"],
);
