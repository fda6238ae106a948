import { simulate } from "@tenel/time-stepping";
import { boxMesh, cellType, Mesh } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { GasFlowError, SoilGasFlow } from "../src/index.ts";
import {
  density,
  expectToResume,
  mixture,
  sand,
  sharedDevice,
  still,
  triangles,
  valuesOf,
} from "./mixtures.ts";

const on = sharedDevice();
const square = triangles([0, 0.2, 0.5, 0.6, 1], [0, 0.5, 0.7, 1]);
const soilOn = (mesh, options) =>
  new SoilGasFlow(on.device, mesh, {
    mixture,
    materials: [sand],
    initial: still,
    timeStep: 1,
    ...options,
  });
const meshOf = (points, connectivity) =>
  new Mesh({
    points: Float64Array.from(points.flatMap((point) => [...point, 0])),
    cellTypes: Uint8Array.from(connectivity, () => cellType.triangle),
    offsets: Int32Array.from({ length: connectivity.length + 1 }, (_, cell) => 3 * cell),
    connectivity: Int32Array.from(connectivity.flat()),
  });

test("Voronoi volumes fill a mesh with an obtuse triangle", async () => {
  const points = [
    [0, 0],
    [2, 0],
    [1, 0.8],
    [1, -3],
  ];
  const { mixture } = await soilOn(
    meshOf(points, [
      [0, 1, 2],
      [1, 0, 3],
    ]),
  ).massBalance();
  expect(mixture.mass).toBeCloseTo(0.4 * 3.8 * density, 12);
});

test.each([
  ["in series", (x) => x < 0.5, 2 / (1 / 1e-9 + 1 / 2e-9)],
  ["side by side", (_x, y) => y < 0.5, 1.5e-9],
])("layers %s have their mean permeability", async (_name, where, mean) => {
  const soil = soilOn(square, {
    materials: [{ ...sand, where, permeability: () => 1e-9 }, sand],
    boundaries: { xMin: { pressure: 1e5 + 1 }, xMax: { pressure: 1e5 } },
  });
  await simulate(soil, { end: 8 });
  const speeds = await valuesOf(soil, "velocity");
  const flow = (speeds[0] + speeds.at(-1)) / 2;
  expect(flow / (mean / 1.81e-5)).toBeCloseTo(1, 4);
});

const breathing = {
  gravity: [0, -9.81],
  initial: { ...still, vaporFraction: (x) => 0.1 * x },
  boundaries: {
    yMax: { pressure: (_x, _y, _z, t) => 1e5 + 100 * Math.sin(t), vaporFraction: 0 },
    xMin: { massFlux: -1e-3, temperature: 310, vaporFraction: 0.2, where: (_x, y) => y < 0.7 },
    yMin: { massFlux: 2e-3 },
  },
};

test("each boundary counts what crosses it, and nothing is lost", async () => {
  const soil = soilOn(square, breathing);
  await simulate(soil, { end: 5 });
  const { mixture, vapor } = await soil.massBalance();
  expect(mixture.outflow.xMin).toBeCloseTo(-3.5e-3, 14);
  expect(mixture.outflow.yMin).toBeCloseTo(1e-2, 14);
  expect((await valuesOf(soil, "pressure")).at(-1)).toBeCloseTo(1e5 + 100 * Math.sin(5), 9);
  expect(Math.abs(mixture.imbalance) + Math.abs(vapor.imbalance)).toBeLessThan(1e-12);
});

test("compression warms the soil by φ Δp / (ρ c)", async () => {
  const soil = soilOn(square, { boundaries: { yMax: { pressure: 1.01e5 } } });
  await simulate(soil, { end: 5 });
  const rise = 400 / (0.6 * 1500 * 830 + 0.4 * density * 1005);
  expect(((await valuesOf(soil, "temperature"))[0] - 300) / rise).toBeCloseTo(1, 3);
});

test("a state resumes bit for bit", () => expectToResume(() => soilOn(square, breathing)));

test.each([
  [{ massFlux: 0.1 }, /t = 5 s, at \(1, .*\) m: the soil's density is -/],
  [{ pressure: (_x, _y, _z, t) => 1e5 + Math.sqrt(2 - t) }, /t = 3 s, .* pressure is not finite/],
])("an impossible boundary stops with time, place and cause", async (xMax, message) => {
  const soil = soilOn(square, { boundaries: { xMax } });
  const error = await simulate(soil, { end: 9 }).catch((error) => error);
  expect(error).toBeInstanceOf(GasFlowError);
  expect(error.message).toMatch(message);
});

test("a point in no triangle does no harm", async () => {
  const points = Float64Array.of(...square.points, 0.3, 0.3, 0);
  const soils = [square, new Mesh({ ...square.data, points })].map((mesh) =>
    soilOn(mesh, breathing),
  );
  for (const soil of soils) await simulate(soil, { end: 2 });
  const [plain, stray] = await Promise.all(soils.map((soil) => soil.massBalance()));
  expect(stray.vapor.mass).toBeCloseTo(plain.vapor.mass, 12);
});

const kite = [
  [0, 0],
  [2, 0],
  [1, 0.5],
  [1, -0.5],
];

test.each([
  [
    /triangles alone/,
    boxMesh([
      [0, 1],
      [0, 1],
    ]),
  ],
  [
    /edge at \(1, 0\) m .* more than 180°/,
    meshOf(kite, [
      [0, 1, 2],
      [1, 0, 3],
    ]),
  ],
  [/opposite an obtuse angle/, meshOf(kite.slice(0, 3), [[0, 1, 2]])],
  [
    /is degenerate/,
    meshOf(
      [
        [0, 0],
        [1, 0],
        [2, 0],
      ],
      [[0, 1, 2]],
    ),
  ],
])("a mesh is refused with %s", (message, mesh) => {
  expect(() => soilOn(mesh)).toThrow(message);
});

test.each([
  [{ materials: [{ ...sand, porosity: (x) => 2 * x }] }, /porosity of materials\[0\] at \(0.56667/],
  [{ materials: [{ ...sand, where: (x) => x < 0.5 }] }, /has no material/],
  [{ materials: [{ ...sand, group: "clay" }] }, /no cell group/],
  [{ boundaries: { top: {} } }, /no face group of the mesh, which has xMin/],
  [{ boundaries: { xMin: { pressure: 1, massFlux: 1 } } }, /give one of them/],
  [{ boundaries: { xMin: { where: () => false } } }, /centre of no face/],
  [{ boundaries: { xMin: { vaporFraction: 2 } } }, /from 0 to 1/],
  [{ timeStep: 0 }, /timeStep must be a positive number/],
])("%j is refused", (options, message) => {
  expect(() => soilOn(square, options)).toThrow(message);
});
