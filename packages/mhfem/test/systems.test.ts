import { describeBackends } from "@tenel/tests/support";
import { expect, test } from "vitest";
import { diffusiveFlux, fixedValue, totalFlux } from "../src/index.ts";
import { distance, imbalanceOf, meshWithHole, run } from "./problems.ts";

/** Uses every term and every kind of boundary, with inflow and outflow on each. */
const everything = {
  name: "z",
  initial: (x, y, z) => 1 + x * y - z * z,
  storage: (x) => 1 + x,
  diffusivity: (x, _y, _z, t) => (x < 0.4 ? 0.02 : 0.3) + t,
  mobility: (_x, y, _z, _t, [z]) => 0.5 + y + z * z,
  drift: [(x) => (x < 0.4 ? 0.05 : 0.1), -0.07, 0.02],
  advection: [(x, y) => Math.sin(7 * y + x), (x) => Math.cos(6 * x), 0.2],
  conservativeAdvection: [0.1, (_x, y) => y / 5, (x, _y, _z, t, [z]) => x - z / 2 + t],
  reaction: 0.4,
  source: (x, _y, _z, t) => x + t,
  boundaries: {
    xMin: fixedValue((_x, y, _z, t) => 1 + y + t),
    xMax: totalFlux((_x, y) => y - 0.4),
    yMin: diffusiveFlux(-0.1, { inflowValue: 2 }),
    yMax: diffusiveFlux((x, _y, _z, t) => x * t),
    hole: fixedValue(0.5),
  },
};

describeBackends("the two systems", (on) => {
  const rounding = on.precision === "f64" ? 1e-9 : 1e-4;

  // Large kernels take seconds to build for C and WGSL, so one scheme must do there.
  const upwinds = ["wasm", "js"].includes(on.backend) ? ["explicit", "implicit"] : ["implicit"];

  test.each(upwinds)("agree and close their budgets: %s", async (upwind) => {
    const mesh = meshWithHole(3);
    const options = { equations: [everything], timeStep: 0.02, upwind };
    const start = (await run(on.device, mesh, options, 0)).z;
    const cells = (await run(on.device, mesh, { ...options, system: "cells" }, 3)).z;
    const faces = (await run(on.device, mesh, { ...options, system: "faces" }, 3)).z;
    expect(distance(cells.values, start.values)).toBeGreaterThan(0.1);
    expect(distance(cells.values, faces.values)).toBeLessThan(rounding);
    const parts = ({ outflow, divergence, production }) => [
      ...Object.values(outflow),
      divergence,
      production,
    ];
    expect(Math.min(...parts(cells.budget).map(Math.abs))).toBeGreaterThan(1e-4);
    expect(distance(parts(cells.budget), parts(faces.budget))).toBeLessThan(rounding);
    expect(imbalanceOf(cells.budget)).toBeLessThan(rounding);
    expect(imbalanceOf(faces.budget)).toBeLessThan(rounding);
  });
});
