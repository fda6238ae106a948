import { createDevice } from "@tenel/device";
import { AirFlow } from "@tenel/gas-flow";
import { Grid } from "@tenel/ndarray";
import { simulate } from "@tenel/time-stepping";
import {
  airDensity,
  barometric,
  gasConstant,
  greatestSpeed,
  integral,
  sum,
  valuesOf,
} from "../mixture/readings.ts";
import { atLeast, atMost, withinAbsolute, withinRelative } from "../rows.ts";

const [gasMass, vaporMass] = [0.02896, 0.13139];

/** Pártl et al. (2016), Table 4.1: κ = 1.4 for both gases, and D_gn = -8.35e-5 m²/s. */
const mixture = {
  gas: { molarMass: gasMass, specificHeat: (3.5 * gasConstant) / gasMass },
  vapor: { molarMass: vaporMass, specificHeat: (3.5 * gasConstant) / vaporMass },
  dynamicViscosity: 1.725e-5,
  thermalConductivity: 0.02428,
  diffusivity: (8.35e-5 * gasMass) / vaporMass,
  thermalDiffusionFactor: 0.35,
};
const gravity = [0, -9.81];
const still = { pressure: 101325, temperature: 295.15 };

/** Their section 4.1. Its inlet has the density of clean air at 100 Pa more, and so is cooler. */
async function frontRows(device, cells) {
  const [h, end, inlet] = [1 / cells, 1.5, 1e-3];
  const heavier = 1 / (1 - inlet + (inlet * gasMass) / vaporMass);
  const temperature = (295.15 * heavier * 101325) / 101425;
  const moving = { type: "wall", velocity: [1, 0] };
  const air = new AirFlow(device, new Grid({ min: [0, -0.5], max: [3, 0.5], spacing: h }), {
    mixture,
    gravity,
    initial: { ...still, pressure: 101325 * barometric(-0.5, 295.15) },
    initialVelocity: [1, 0],
    boundaries: {
      xMin: { type: "inflow", velocity: [1, 0], temperature, vaporFraction: inlet },
      xMax: { type: "outflow" },
      yMin: moving,
      yMax: moving,
    },
  });
  await simulate(air, { end });
  const columns = async (name, rows) => {
    const values = await valuesOf(air, name);
    const mean = (i) => sum(rows.map((j) => values[i + 3 * cells * j])) / rows.length;
    return Array.from({ length: 3 * cells }, (_, i) => mean(i));
  };
  const middle = [cells / 2 - 1, cells / 2];
  const [density, warmth] = [
    await columns("density", middle),
    await columns("temperature", middle),
  ];
  const profile = (await columns("vaporFraction", [...Array(cells).keys()])).map((x) => x / inlet);
  const fractions = await valuesOf(air, "vaporFraction");
  const { time } = air;
  const balance = await air.massBalance();
  air.dispose();

  const k = profile.findIndex((share) => share < 0.5);
  const half = h * (k - 0.5 + (profile[k - 1] - 0.5) / (profile[k - 1] - profile[k]));
  const drops = profile.map((share, i) => (profile[i - 1] ?? 1) - share);
  const moment = (power) => sum(drops.map((drop, i) => drop * (i * h) ** power));
  const spreading = (moment(2) - moment(1) ** 2) / (2 * time);
  const bell = (z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
  const erfc = (x) => 0.5 - integral(bell, 0, (x - time) / Math.sqrt(h * time));
  const misfit = Math.max(...profile.map((share, i) => Math.abs(share - erfc((i + 0.5) * h))));
  const behind = Math.floor(0.25 * cells);
  const on = `, ${3 * cells} × ${cells}`;
  const [carried, upwind] = ["exact: carried at 1 m/s", "upwinding's diffusivity v h / 2"];
  const [gasLaw, kept] = ["exact: the gas law", "exact: mass is conserved"];
  const lost = Math.max(...Object.values(balance).map((b) => Math.abs(b.imbalance) / b.mass));
  return [
    withinAbsolute(`place of the front${on}`, half, 1.5, h, carried),
    withinRelative(`diffusivity of the front${on}`, spreading, h / 2, 0.05, upwind),
    // The profile is Poisson's distribution, whose skew moves it by up to 0.067 √(h / v t).
    atMost(`distance from erfc${on}`, misfit, 0.1 * Math.sqrt(h / end), upwind),
    atLeast(`least fraction${on}`, Math.min(...fractions), -1e-12, "exact: X ≥ 0"),
    atMost(`greatest fraction${on}`, Math.max(...fractions), 1.00001e-3, "the inlet's"),
    withinAbsolute(`density behind${on}`, density[behind], 1.196924, 1.2e-5, gasLaw),
    withinAbsolute(`density ahead${on}`, density.at(-1), 1.195744, 1.2e-5, gasLaw),
    withinAbsolute(`temperature behind${on}`, warmth[behind], 295.089, 0.001, gasLaw),
    withinRelative(`mass of vapour${on}`, balance.vapor.mass, 1.196924e-3 * time, 1e-4, carried),
    atMost(`share of a mass lost${on}`, lost, 1e-11, kept),
  ];
}

/** A closed box 0.1 m high and 10 cells, at the time `end`. */
async function inColumn(device, width, options, end) {
  const grid = new Grid({ min: [0, 0], max: [width, 0.1], spacing: 0.01 });
  const air = new AirFlow(device, grid, { mixture, ...options });
  await simulate(air, { end });
  const result = { speed: await greatestSpeed(air), time: air.time };
  for (const name of ["pressure", "temperature", "vaporFraction"]) {
    const values = await valuesOf(air, name);
    result[name] = [values[0], values.at(-1)];
  }
  air.dispose();
  return result;
}

const heldAt = (low, high) => ({
  yMin: { type: "wall", temperature: low },
  yMax: { type: "wall", temperature: high },
});

async function restRows(device) {
  const initial = { ...still, temperature: (_x, y) => 294.65 + 5 * y };
  const layered = await inColumn(
    device,
    0.1,
    { gravity, initial, boundaries: heldAt(294.65, 295.15) },
    0.1,
  );
  // From one pressure throughout, the air falls and rings. This viscosity damps that at 550/s.
  const fallen = await inColumn(
    device,
    0.01,
    {
      mixture: { ...mixture, dynamicViscosity: 1 },
      gravity,
      initial: { ...still, pressure: (_x, y) => 101325 / barometric(y, 295.15) },
      boundaries: { xMin: { type: "slip" }, xMax: { type: "slip" } },
    },
    0.03,
  );
  const [bottom, top] = fallen.pressure;
  const [weight, source] = [airDensity(101325, 295.15) * 9.81 * 0.09, "exact: hydrostatics"];
  return [
    // A free fall would reach 1 m/s.
    atMost("greatest speed in a stable column", layered.speed, 1e-9, source),
    withinRelative("weight of a column that has settled", bottom - top, weight, 1e-4, source),
  ];
}

/** With diffusivities of 1 m²/s, the column is in equilibrium after 20 ms. */
async function diffusionRows(device) {
  const fast = { ...mixture, diffusivity: 1, thermalConductivity: 1200, dynamicViscosity: 1 };
  const slip = { xMin: { type: "slip" }, xMax: { type: "slip" } };
  const run = (options, end) =>
    inColumn(
      device,
      0.01,
      { mixture: fast, initial: { ...still, vaporFraction: 0.2 }, ...options },
      end,
    );
  const odds = ({ vaporFraction: [low, high] }) =>
    Math.log((low * (1 - high)) / (high * (1 - low)));
  const sorted = await run({ gravity, boundaries: { ...slip, ...heldAt(295.15, 295.15) } }, 0.03);
  const heated = await run({ boundaries: { ...slip, ...heldAt(290, 300) } }, 0.03);
  const vaporFraction = (_x, y) => 1e-6 * (1 + Math.cos((Math.PI * y) / 0.1));
  const plain = { ...fast, thermalDiffusionFactor: 0 };
  const mixed = await run(
    { mixture: plain, initial: { ...still, vaporFraction }, boundaries: slip },
    1e-3,
  );
  const [low, high] = mixed.vaporFraction;
  const rate = -Math.log((low - high) / (2e-6 * Math.cos(Math.PI / 20))) / mixed.time;
  const dalton = ((vaporMass - gasMass) * 9.81 * 0.09) / (gasConstant * 295.15);
  const soret = 0.35 * Math.log(299.5 / 290.5);
  return [
    // Ten cells lower the rate by (π / 10)² / 12, which is 0.8 %.
    withinRelative(
      "decay rate of a wave of vapour",
      rate,
      (Math.PI / 0.1) ** 2,
      0.01,
      "exact: Fick's law",
    ),
    withinRelative(
      "separation by gravity",
      odds(sorted),
      dalton,
      1e-3,
      "exact: each gas's barometric formula",
    ),
    withinRelative("separation by heat", odds(heated), soret, 1e-3, "exact: X / (1 - X) ∝ T^-α"),
  ];
}

/** The lowest standing wave of a tube of 1 m passes through zero once in each crossing. */
async function soundRow(device, cells) {
  const air = new AirFlow(
    device,
    new Grid({ min: [0, 0], max: [1, 1 / cells], spacing: 1 / cells }),
    {
      mixture,
      initial: {
        pressure: (x) => 101325 + Math.cos(Math.PI * x),
        temperature: (x) => 295.15 * (1 + Math.cos(Math.PI * x) / 101325) ** (2 / 7),
      },
      boundaries: { yMin: { type: "slip" }, yMax: { type: "slip" } },
    },
  );
  const zeros = [];
  let last = { time: 0, value: 0 };
  const run = async () => {
    const pressure = await valuesOf(air, "pressure");
    const now = { time: air.time, value: pressure[0] - pressure.at(-1) };
    if (last.value * now.value < 0) {
      zeros.push(last.time + ((now.time - last.time) * last.value) / (last.value - now.value));
    }
    last = now;
  };
  await simulate(air, { end: 0.03, callbacks: [{ run }] });
  air.dispose();
  const speed = (zeros.length - 1) / (zeros.at(-1) - zeros[0]);
  // The grid slows the wave by (π h)² / 24, and the expected value has two decimals.
  const band = (1.2 * 344.43 * (Math.PI / cells) ** 2) / 24 + 0.005;
  return withinAbsolute(
    `speed of sound, ${cells} cells`,
    speed,
    344.43,
    band,
    "exact: √(κ R T / M)",
  );
}

/** One roll in a stably layered square swings at N / √2, where N² = (g / T)(∂T/∂y + g / c_p). */
async function buoyancyRow(device) {
  const slip = { type: "slip" };
  const air = new AirFlow(device, new Grid({ min: [0, 0], max: [1, 1], spacing: 1 / 16 }), {
    mixture: { ...mixture, thermalConductivity: 0 },
    gravity,
    initial: { ...still, temperature: (_x, y) => 285 + 30 * y },
    initialVelocity: [
      (x, y) => 1e-3 * Math.sin(Math.PI * x) * Math.cos(Math.PI * y),
      (x, y) => -1e-3 * Math.cos(Math.PI * x) * Math.sin(Math.PI * y),
    ],
    boundaries: { xMin: slip, xMax: slip, yMin: slip, yMax: slip },
  });
  const start = await valuesOf(air, "velocity", 1);
  const projection = async () =>
    sum((await valuesOf(air, "velocity", 1)).map((value, site) => value * start[site]));
  const whole = await projection();
  await simulate(air, { end: 2.2 });
  const frequency = Math.acos((await projection()) / whole) / air.time;
  air.dispose();
  const exact = Math.sqrt(((9.81 / 300) * (30 + 9.81 / mixture.gas.specificHeat)) / 2);
  // Averages between cells and faces slow it by (π h)² / 8, which is 0.5 %.
  return withinRelative(
    "frequency of a buoyant wave",
    frequency,
    exact,
    0.015,
    "Brunt and Väisälä",
  );
}

/** Free flow of a vapour in air. The paper's figures have no numbers, so all values are exact. */
export default async function vaporFront({ backend, full }) {
  const device = await createDevice({ backend, precision: "f64" });
  const rows = [];
  for (const cells of full ? [10, 20, 40] : [10, 20])
    rows.push(...(await frontRows(device, cells)));
  rows.push(...(await restRows(device)), ...(await diffusionRows(device)));
  rows.push(await buoyancyRow(device));
  for (const cells of [32, 128]) rows.push(await soundRow(device, cells));
  device.dispose();
  return rows;
}
