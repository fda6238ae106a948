import { SoilGasFlow } from "@tenel/gas-flow";
import { simulate } from "@tenel/time-stepping";
import { boxMesh, cellType, Mesh } from "@tenel/unstructured-mesh";
import { atMost, withinAbsolute, withinRelative } from "../rows.ts";
import {
  airDensity,
  barometric,
  greatestSpeed,
  integral,
  solventInAir as mixture,
  nodes,
  samples,
  sand,
} from "./readings.ts";

const box = (...axes) => boxMesh(axes, { simplices: true });

/** The unit square in Delaunay triangles, whose columns zigzag and are unevenly spaced. */
function zigzagMesh(cells) {
  const { data } = box(nodes(0, 1, cells), nodes(0, 1, cells));
  const at = (i, j) => i + (cells + 1) * j;
  const points = data.points.slice();
  const connectivity = [];
  for (let j = 0; j <= cells; j++) {
    for (let i = 0; i <= cells; i++) {
      const isInner = i % cells > 0 && j % cells > 0;
      if (isInner && j % 2 === 1)
        points[3 * at(i, j)] += (0.3 + 0.1 * Math.sin(7 * i + 3 * j)) / cells;
      if (i === cells || j === cells) continue;
      const [a, b, c, d] = [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)];
      connectivity.push(...(j % 2 === 1 ? [a, b, c, a, c, d] : [a, b, d, b, c, d]));
    }
  }
  const cellTypes = data.cellTypes.map(() => cellType.triangle);
  return new Mesh({ ...data, points, cellTypes, connectivity: Int32Array.from(connectivity) });
}

export async function restRows(device) {
  const ground = 101325 * barometric(-0.5, 290.15);
  const starts = {
    "closed, from rest": { initial: { pressure: ground, temperature: 290.15 } },
    "open, from one pressure": {
      initial: { pressure: (_x, y) => ground / barometric(y, 290.15), temperature: 290.15 },
      boundaries: { yMax: { pressure: ground } },
    },
  };
  const rows = [];
  for (const [name, start] of Object.entries(starts)) {
    const options = { mixture, gravity: [0, -9.81], materials: [sand], timeStep: 1 / 16, ...start };
    const soil = new SoilGasFlow(device, box(nodes(0, 3, 24), nodes(-1, 0, 16)), options);
    await simulate(soil, { end: 2 });
    const [{ value }] = await samples(soil, "pressure");
    const source = "exact: the barometric formula";
    rows.push(
      withinAbsolute(
        `pressure 1 m down, above 101 kPa, ${name}`,
        value - 101e3,
        342.9,
        1e-3,
        source,
      ),
      // Gravity alone would drive 1e-3 m/s.
      atMost(`greatest speed, ${name}`, await greatestSpeed(soil), 1e-9, source),
    );
    soil.dispose();
  }
  return rows;
}

/** From 1 bar throughout. The scheme is exact for a linear p², on any Delaunay mesh. */
export async function columnRows(device) {
  const rows = [];
  const meshes = { rectangles: box(nodes(0, 1, 10), [0, 1]), "uneven triangles": zigzagMesh(10) };
  for (const [name, mesh] of Object.entries(meshes)) {
    const soil = new SoilGasFlow(device, mesh, {
      mixture,
      // Grains of this heat capacity hold the temperature.
      materials: [{ ...sand, permeability: 2e-11, specificHeat: 1e12 }],
      initial: { pressure: 1e5, temperature: 295.15 },
      boundaries: { xMin: { pressure: 2e5 }, xMax: { pressure: 1e5 } },
      timeStep: 1,
    });
    await simulate(soil, { end: 30 });
    const before = (await soil.massBalance()).mixture.outflow.xMax;
    await soil.step();
    const flux = (await soil.massBalance()).mixture.outflow.xMax - before;
    const pressure = await samples(soil, "pressure");
    soil.dispose();
    const errors = pressure.map(({ x, value }) => Math.abs(value - Math.sqrt(4e10 - 3e10 * x)));
    const source = "exact: p² is linear";
    rows.push(
      withinAbsolute(`pressure midway, ${name}`, pressure[5].value, 158113.88, 0.01, source),
      atMost(`greatest error of the pressure, ${name}`, Math.max(...errors), 0.01, source),
      withinRelative(`mass flux, ${name}`, flux, 0.1955979, 1e-6, source),
    );
  }
  return rows;
}

/** The solution of Ogata and Banks (1961), as the integral of its rate of change. */
const ogataBanks = (x, time, speed, diffusivity) =>
  integral(
    (t) =>
      (x / Math.sqrt(4 * Math.PI * diffusivity * t ** 3)) *
      Math.exp(-((x - speed * t) ** 2) / (4 * diffusivity * t)),
    0,
    time,
  );

const darcy = 1e-3;
const density = airDensity(101325, 295.15);
const capacity = 0.601 * 1500 * 830 + 0.399 * density * 1005;
const fronts = [
  {
    field: "vaporFraction",
    values: [0, 1e-6],
    speed: darcy / 0.399,
    diffusivity: 8.35e-6 + (0.01 * darcy) / 0.399,
    length: 1,
  },
  {
    field: "temperature",
    values: [295.15, 295.25],
    speed: (density * 1005 * darcy) / capacity,
    diffusivity: (0.601 * 0.2 + 0.399 * 0.024) / capacity,
    length: 8,
  },
];

/** The greatest error of a front that has crossed half the soil, and what theory expects of it. */
async function frontError(
  device,
  { field, values: [old, fresh], speed, diffusivity, length },
  cells,
) {
  const h = length / cells;
  const drop = (darcy * 1.81e-5) / 2e-8;
  const soil = new SoilGasFlow(device, box(nodes(0, length, cells), [0, h]), {
    mixture,
    materials: [{ ...sand, permeability: 2e-8 }],
    initial: { pressure: (x) => 101325 + drop * (length - x), temperature: 295.15 },
    boundaries: {
      xMin: { massFlux: -density * darcy, [field]: fresh },
      xMax: { pressure: 101325 },
    },
    timeStep: h / (2 * speed),
  });
  await simulate(soil, { end: length / (2 * speed) });
  const along = (await samples(soil, field)).filter(({ x, y }) => y === 0 && x > 0.1 * length);
  const errors = along.map(({ x, value }) =>
    Math.abs((value - old) / (fresh - old) - ogataBanks(x, soil.time, speed, diffusivity)),
  );
  soil.dispose();
  // Upwinding adds u h / 2 to the diffusivity, and the implicit step u² Δt / 2. A front that is
  // wider by a factor of e^s differs by up to 0.242 s.
  const expected = 0.121 * Math.log(1 + (0.75 * speed * h) / diffusivity);
  return { error: Math.max(...errors), expected };
}

export async function transportRows(device, levels) {
  const rows = [];
  for (const front of fronts) {
    const errors = [];
    for (const cells of levels) {
      const { error, expected } = await frontError(device, front, cells);
      const source = "Ogata and Banks (1961), with the scheme's diffusivity";
      rows.push(
        withinRelative(`error of ${front.field}, ${cells} cells`, error, expected, 0.2, source),
      );
      errors.push(error);
    }
    const order = Math.log2(errors.at(-2) / errors.at(-1));
    rows.push(withinAbsolute(`order of ${front.field}`, order, 1, 0.15, "first order"));
  }
  return rows;
}
