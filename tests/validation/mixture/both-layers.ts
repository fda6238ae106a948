import { SoilAtmosphere } from "@tenel/gas-flow";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import { boxMesh } from "@tenel/unstructured-mesh";
import { atLeast, atMost, withinAbsolute, withinRelative } from "../rows.ts";
import {
  airDensity,
  barometric,
  solventInAir as mixture,
  nodes,
  sand,
  sum,
  valuesOf,
} from "./readings.ts";

const still = { pressure: 101325, temperature: 295.15 };
const periodic = { xMin: { type: "periodic" }, xMax: { type: "periodic" } };

/** Air one cell wide and `cells` high, over soil that is as deep. */
async function inStrip(device, { height, cells, end }, { air, soil, ...options }, read) {
  const h = height / cells;
  const model = new SoilAtmosphere(
    device,
    new Grid({ min: [0, 0], max: [h, height], spacing: h }),
    boxMesh([[0, h], nodes(-height, 0, cells)], { simplices: true }),
    {
      mixture,
      ...options,
      air: { initial: still, ...air, boundaries: { ...periodic, ...air?.boundaries } },
      soil: { initial: still, materials: [sand], ...soil },
    },
  );
  await simulate(model, { end });
  const result = await read(model);
  model.dispose();
  return result;
}

export async function slipRows(device) {
  const source = "exact: Beavers and Joseph (1967)";
  const gap = { height: 0.01, cells: 10, end: 0.012 };
  const boundaries = { yMax: { type: "wall", velocity: [1, 0] } };
  const slip = async (model) => {
    const [first, second] = await valuesOf(model, "air.velocity");
    return 1.5 * first - 0.5 * second;
  };
  const profile = (_x, y) => (y + Math.sqrt(2e-9)) / (0.01 + Math.sqrt(2e-9));
  const air = { boundaries, initialVelocity: [profile, 0] };
  const held = await inStrip(device, gap, { air, timeStep: 1e-3 }, slip);
  // The steady profile does not depend on the viscosity, and this one reaches it in 10 ms.
  const thick = { mixture: { ...mixture, dynamicViscosity: 0.0181 }, timeStep: 1e-3 };
  const reached = await inStrip(device, gap, { ...thick, air: { boundaries } }, slip);

  // Their own experiment: one force drives a channel and the bed under it.
  const [permeability, slipCoefficient] = [1e-5, 2];
  const density = airDensity(101325, 295.15);
  const [force, length] = [(100 * density) / 0.0181, Math.sqrt(permeability) / slipCoefficient];
  const massFlux = density * permeability * force;
  const ends = { xMin: { massFlux: -massFlux }, xMax: { massFlux } };
  const soil = { materials: [{ ...sand, permeability }], boundaries: ends };
  const driven = { ...thick, gravity: [100, 0], slipCoefficient, soil, timeStep: 4e-3 };
  const mean = async (model) => sum(await valuesOf(model, "air.velocity")) / 10;
  const flow = await inStrip(device, { ...gap, end: 0.02 }, driven, mean);
  const atBed = (force * (permeability * 0.01 + (length * 0.01 ** 2) / 2)) / (0.01 + length);
  return [
    withinRelative("slip under a lid, held", held, 0.0044522, 1e-4, source),
    withinRelative("slip under a lid, from rest", reached, 0.0044522, 1e-4, source),
    // Ten cells add h² / 6 to H² / 12, which is 1 % here. The bed's own flow adds 27 %.
    withinRelative(
      "mean speed over a flowing bed",
      flow,
      (force * 0.01 ** 2) / 12 + atBed / 2,
      0.015,
      source,
    ),
  ];
}

/** Exact values for what crosses the surface. */
export async function crossingRows(device) {
  const column = { height: 0.25, cells: 4 };
  const first = (name) => async (model) => (await valuesOf(model, name))[0];
  // Air at 100 Pa more expands adiabatically into pores that keep their temperature. The lag of the
  // exchange costs 1.9 Pa at this step.
  const shared = await inStrip(
    device,
    { ...column, end: 0.6 },
    {
      air: { initial: { ...still, pressure: 101425 } },
      soil: { materials: [{ ...sand, permeability: 2e-11 }] },
      timeStep: 2e-3,
    },
    first("soil.pressure"),
  );

  // Gas is pumped up through both layers, and flushes the air 20 times. It is one gas under two
  // names, so that the air's density stays.
  const blown = await inStrip(
    device,
    { ...column, end: 1 },
    {
      mixture: { ...mixture, vapor: mixture.gas },
      air: { boundaries: { yMax: { type: "outflow" } } },
      soil: {
        materials: [{ ...sand, permeability: 2e-8 }],
        initial: { ...still, temperature: 300, vaporFraction: 0.01 },
        boundaries: { yMin: { massFlux: -6 } },
      },
      timeStep: 0.01,
    },
    async (model) => ({
      speed: (await valuesOf(model, "air.velocity", 1))[1],
      fraction: await first("air.vaporFraction")(model),
      temperature: await first("air.temperature")(model),
    }),
  );

  // Two layers that conduct so well that they are steady at once.
  const surface = await inStrip(
    device,
    { ...column, end: 0.6 },
    {
      mixture: { ...mixture, thermalConductivity: 4000 },
      air: { boundaries: { yMax: { type: "wall", temperature: 296 } } },
      soil: {
        materials: [{ ...sand, density: 1, thermalConductivity: 16000 }],
        boundaries: { yMin: { temperature: 294 } },
      },
      timeStep: 0.01,
    },
    async (model) => (await valuesOf(model, "soil.temperature")).at(-1),
  );
  const bulk = 0.601 * 16000 + 0.399 * 4000;
  const [pumped, series] = ["exact: what is pumped in", "exact: conductors in series"];
  return [
    withinAbsolute(
      "common pressure, above the soil's",
      shared - 101325,
      100 / (1 + 1.4 * 0.399),
      2,
      "exact: shared mass",
    ),
    withinRelative(
      "speed of gas blown into the air",
      blown.speed,
      6 / airDensity(101325, 300),
      1e-4,
      pumped,
    ),
    withinRelative("its vapour fraction", blown.fraction, 0.01, 1e-4, pumped),
    withinAbsolute("its temperature", blown.temperature, 300, 0.005, pumped),
    withinAbsolute(
      "surface between two temperatures",
      surface,
      294 + 8000 / (4000 + bulk),
      1e-4,
      series,
    ),
  ];
}

/** One second of Test 1 of Pártl et al. (2019), with 12 × 8 rectangles of soil times `scale`. */
async function firstSecond(device, scale, options) {
  const wind = (_x, y) => 20 * y * y;
  const ground = 101325 * barometric(-0.5, 295.15);
  const initial = { pressure: ground, temperature: 290.15, vaporFraction: 1e-3 };
  const where = (_x, y) => y > -0.875 && y < -0.625;
  const model = new SoilAtmosphere(
    device,
    new Grid({ min: [0, 0], max: [3, 1], spacing: 1 / (8 * scale) }),
    boxMesh([nodes(0, 3, 12 * scale), nodes(-1, 0, 8 * scale)], { simplices: true }),
    {
      mixture,
      gravity: [0, -9.81],
      air: {
        initial: { ...still, pressure: ground },
        initialVelocity: [wind, 0],
        boundaries: {
          xMin: { type: "inflow", velocity: [wind, 0] },
          xMax: { type: "outflow" },
          yMax: { type: "wall", velocity: [20, 0] },
        },
      },
      soil: {
        materials: [sand],
        initial,
        boundaries: { xMax: { ...initial, pressure: (ground * 101315) / 101325, where } },
      },
      ...options,
    },
  );
  await simulate(model, { end: 1 });
  const result = { ...(await model.massBalance()) };
  for (const name of ["temperature", "vaporFraction"]) {
    result[name] = (await valuesOf(model, `soil.${name}`)).map((value) => value - initial[name]);
  }
  model.dispose();
  return result;
}

export async function exchangeRows(device, scale) {
  const on = `, ${12 * scale} × ${8 * scale}`;
  const long = await firstSecond(device, scale, { timeStep: 1 / 8 });
  const short = await firstSecond(device, scale, { timeStep: 1 / 32 });
  const swapped = await firstSecond(device, scale, { timeStep: 1 / 8, isAirFirst: true });
  const kept = "exact: conservation";
  const rows = ["mixture", "vapor", "heat"].flatMap((name) => {
    const [more, less] = [long, short].map(({ surface }) =>
      Math.abs(surface[name].enteredAir / surface[name].leftSoil - 1),
    );
    return [
      atMost(`defect of ${name} at a step of 1/8 s${on}`, more, 0.01, kept),
      atLeast(`its fall at 1/32 s${on}`, more / less, 2, "an order of 1/2 at least"),
    ];
  });
  const balances = [long.air, long.soil].flatMap((layer) => Object.values(layer));
  const lost = Math.max(...balances.map(({ imbalance, mass }) => Math.abs(imbalance) / mass));
  rows.push(atMost(`share of a mass lost within a layer${on}`, lost, 1e-10, kept));
  for (const name of ["vaporFraction", "temperature"]) {
    const difference = Math.hypot(...long[name].map((change, k) => change - swapped[name][k]));
    const share = difference / Math.hypot(...long[name]);
    const source = "Pártl et al. (2019), Tables 3 and 5";
    rows.push(atMost(`effect of the order on the soil's ${name}${on}`, share, 0.004, source));
  }
  return rows;
}
