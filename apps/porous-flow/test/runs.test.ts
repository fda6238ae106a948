import { createDevice } from "@tenel/device";
import { describeBackends } from "@tenel/tests/support";
import { afterAll, expect, test } from "vitest";
import { column, layers, solve } from "./cases.ts";

const device = await createDevice({ backend: "js" });
afterAll(() => device.dispose());

describeBackends(
  "steady Darcy flow",
  (on) => {
    test("through two layers is exact, also between the centres of cells", async () => {
      const probe = "probes=[{ name: a, points: [[0.45, 0.3], [0.9, 2]] }]";
      const { boundaryFlow, probes } = await solve(on.device, layers, probe);
      // u = Δp / (μ Σ L / K) = 1.6e-4 m/s, through 2 m.
      expect(boundaryFlow.inlet).toBeCloseTo(-0.32, 3);
      expect(boundaryFlow.outlet).toBeCloseTo(0.32, 3);
      expect(boundaryFlow.wall).toBeCloseTo(0, 4);
      expect(probes.a[0].pressure / 182_000).toBeCloseTo(1, 3);
      expect(probes.a[1].pressure / 116_000).toBeCloseTo(1, 3);
      expect(probes.a[1].velocity[0] / 1.6e-4).toBeCloseTo(1, 3);
    });
  },
  ["wasm", "webgpu"],
);

test("heads, gravity and a tensor give Darcy's law in 3D, and slices show it", async () => {
  const { probes, items } = await solve(
    device,
    layers,
    "mesh={ min: [0, 0, 0], max: [8, 1, 2], cells: [4, 2, 2], simplices: true }",
    "gravity=[0, 0, -10]",
    "materials=[{ porosity: 0.3, permeability: [[2e-9, 0, 1e-9], [0, 1e-9, 0], [1e-9, 0, 3e-9]] }]",
    "boundaries={ all: { where: x > -1, head: 5 - 0.1 * x } }",
    "probes=[{ name: a, points: [[3, 0.2, 1.5]] }]",
  );
  const [{ head, pressure, velocity }] = probes.a;
  expect([head, pressure]).toEqual([expect.closeTo(4.7, 6), expect.closeTo(32_000, 2)]);
  expect(velocity).toEqual([2e-3, 0, 1e-3].map((part) => expect.closeTo(part, 9)));
  const { shape, values, solid } = items.find(
    ({ title }) => title === "Hydraulic head at y = 0.5 m",
  );
  const errors = values.map((value, i) => value - (5 - (0.8 * (i % shape[0])) / shape[0]));
  // A tetrahedron's centre is at most 1.5 m from its points along x.
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.151);
  expect(solid).not.toContain(1);
});

test("sources give their rates, and a smaller boundary takes faces from a larger", async () => {
  const { boundaryFlow, massBalance } = await solve(
    device,
    layers,
    "mesh.refine=1",
    "boundaries.inlet={ massFlux: -1 }",
    "boundaries.patch={ group: inlet, where: y < 0.5, volumeFlux: -0.01 }",
    "sources=[{ point: [0.5, 1], massRate: -3 }, { where: x < 0.5, massRatePerVolume: 4 * y }]",
  );
  expect(massBalance.production).toBeCloseTo(-3 + 4, 9);
  const expected = { inlet: -1.5, patch: -5, outlet: 7.5, wall: 0 };
  for (const name in expected) expect(boundaryFlow[name]).toBeCloseTo(expected[name], 6);
});

test("a closed, compressible aquifer stores what is pumped in, and fixed steps end on time", async () => {
  const { probes, times } = await solve(
    device,
    layers,
    "fluid.compressibility=1e-8",
    "boundaries=null",
    "materials=[{ porosity: 0.25, permeability: 1e-12 }]",
    "initial={ pressure: 1e5 }",
    "sources=[{ massRate: 1e-3 }]",
    "time={ end: 10, step: 3 }",
    "probes=[{ name: a, points: [[0.1, 0.1]] }]",
  );
  expect(times).toEqual([3, 6, 8, 10]);
  expect(probes.a[0].pressure).toBeCloseTo(1e5 + (1e-3 * 10) / (1000 * 0.25 * 1e-8 * 2), 3);
});

test("two phases have their own balances, and controlled steps meet the snapshots", async () => {
  const { boundaryFlow, phases, massBalance, times, warnings } = await solve(
    device,
    column,
    "sources=[{ phase: wetting, point: [0.55], massRate: 0.02 }]",
    "time.control={ maxStep: 70 }",
    "output.every=300",
  );
  expect(times).toEqual(
    expect.arrayContaining([300, 600, 900, 1000].map((t) => expect.closeTo(t, 9))),
  );
  expect(boundaryFlow).toEqual({ xMin: expect.closeTo(-0.014, 9), xMax: expect.closeTo(0.03, 7) });
  expect(phases.nonWetting.boundaryFlow.xMax).toBeCloseTo(0, 9);
  expect(phases.nonWetting.massBalance.mass).toBeCloseTo(1400 * 0.4 * 0.1 + 14, 5);
  expect(massBalance.mass - massBalance.initialMass).toBeCloseTo(14 - 10, 5);
  expect(warnings).toEqual([]);
});

test("pumps that stop with a step move the right mass, for < and for <=", async () => {
  const { massBalance } = await solve(
    device,
    layers,
    'sources=[{ point: [0.3, 1.2], massRate: "(t <= 37 ? -2 : 0) + (t < 37 ? -1 : 0)" }]',
    'boundaries.inlet={ massFlux: "(t <= 37 ? -2 : 0) + (t < 37 ? -1 : 0)" }',
    "time={ end: 100, step: 30, control: { stops: [37] } }",
  );
  expect(massBalance.production).toBeCloseTo(-3 * 37, 9);
  expect(massBalance.outflow.inlet).toBeCloseTo(-3 * 2 * 37, 6);
});

test("a steady flow that f32 cannot balance earns a warning, and one in f64 does not", async () => {
  const single = await createDevice({ backend: "js", precision: "f32" });
  const clay = ["materials[0].permeability=1e-18", "boundaries.inlet.pressure=1e6"];
  expect((await solve(single, layers, ...clay)).warnings).toEqual([
    expect.stringMatching(/mass balance of the fluid is off .* --precision f64/),
  ]);
  expect((await solve(device, layers, ...clay)).warnings).toEqual([]);
  single.dispose();
});

test("water at rest earns no warning about the phase that is absent", async () => {
  const { warnings, probes } = await solve(
    device,
    column,
    "gravity=[-9.81]",
    "initial={ head: 3, wettingSaturation: 1 }",
    "boundaries={ xMax: { wetting: { head: 3 } } }",
    "time.step=100",
    "probes=[{ name: a, points: [[0.15]] }]",
  );
  expect(probes.a[0].head).toBeCloseTo(3, 9);
  expect(warnings).toEqual([]);
});
