import { createDevice } from "@tenel/device";
import { GasWell, RealGas } from "@tenel/gas-flow";
import { simulate } from "@tenel/time-stepping";
import { withinAbsolute, withinRelative } from "../rows.ts";

const paper = "Vasil'ev and Ammosov (2025), section 6";
const recomputed = "an independent program, with the data of Vasil'ev and Ammosov (2025)";
const gasConstant = 520;
const ideal = { molarMass: 8.314462618 / gasConstant, specificHeat: 2000 };
const fluid = new RealGas({ ...ideal, criticalPoint: { pressure: 45.8e5, temperature: 190.5 } });
const reservoir = {
  wellRadius: 0.08,
  outerRadius: 4000,
  thickness: 10,
  porosity: 0.2,
  permeability: 1e-14,
  volumetricHeatCapacity: 2.7e6,
  thermalConductivity: 1.163,
};
const initial = { pressure: 2.7e7, temperature: 332 };
const dynamicViscosity = 2e-5;
const decade = 10 * 365 * 86_400;

/** In 200 steps that grow by 1.064. */
async function solve(device, end, options) {
  const well = new GasWell(device, {
    ...{ fluid, dynamicViscosity, reservoir, initial, boundaries: { well: { massRate: 4 } } },
    ...{ timeStep: (end * 0.064) / (1.064 ** 200 - 1), timeStepGrowth: 1.064, ...options },
  });
  await simulate(well, { end });
  const p = await well.field("pressure").components[0].read();
  const T = await well.field("temperature").components[0].read();
  const { mass, initialMass } = well.massBalance();
  well.dispose();
  return { r: well.nodes, p, T, lost: initialMass - mass };
}

function unitValues() {
  const gas = fluid.properties(initial.pressure, initial.temperature);
  return [
    withinRelative("z", gas.compressibilityFactor, 0.9147525, 1e-6, recomputed),
    withinRelative("∂z/∂T", gas.factorByTemperature, 1.21409e-3, 1e-6, recomputed),
    withinRelative("density", gas.density, 170.9695, 1e-6, recomputed),
  ];
}

/** The paper's 329.1 K at the well is taken for a misprint of 319.1 K. */
async function tenYears(device) {
  const rows = [];
  for (const [scheme, atWell, atEdge, temperature, share, band] of [
    ["linearized", 1.578e7, 2.523e7, 319.12, 0.766, 0.005],
    ["conservative", 1.4846e7, 2.4666e7, 318.14, 1, 1e-6],
  ]) {
    const { p, T, lost } = await solve(device, decade, { scheme, cells: 1500, grading: 1.005 });
    const source = share === 1 ? "exact: mass is conserved" : recomputed;
    rows.push(
      withinRelative(`${scheme}: p at the well`, p[0], atWell, 0.005, recomputed),
      withinRelative(`${scheme}: p at the edge`, p.at(-1), atEdge, 0.005, recomputed),
      withinAbsolute(`${scheme}: T at the well`, T[0], temperature, 0.3, recomputed),
      withinAbsolute(`${scheme}: mass lost / produced`, lost / (4 * decade), share, band, source),
    );
    if (scheme !== "linearized") continue;
    rows.push(
      withinRelative(`${scheme}: p at the well, as published`, p[0], 1.58e7, 0.005, paper),
      withinRelative(`${scheme}: p at the edge, as published`, p.at(-1), 2.53e7, 0.005, paper),
    );
  }
  return rows;
}

/** An ideal gas at one temperature, drawn so gently that its pressure falls alike everywhere. */
async function pseudoSteady(device) {
  const [massRate, end] = [0.04, 10 * decade];
  const { r, p } = await solve(device, end, {
    fluid: new RealGas(ideal),
    reservoir: { ...reservoir, volumetricHeatCapacity: 1e30 },
    boundaries: { well: { massRate } },
  });
  const { wellRadius: a, outerRadius: b, permeability, thickness } = reservoir;
  const scale =
    (massRate * dynamicViscosity * gasConstant * initial.temperature) /
    (Math.PI * permeability * thickness);
  const exact = (x) => (scale * (b * b * Math.log(x / a) - (x * x - a * a) / 2)) / (b * b - a * a);
  const errors = r.map((x, i) => Math.abs(p[i] ** 2 - p[0] ** 2 - exact(x)) / exact(b));
  const source = "exact: the pseudo-steady profile of p²";
  return [
    withinAbsolute("pseudo-steady: error of p² − p_w²", Math.max(...errors), 0, 1e-3, source),
  ];
}

/** Without conduction, a steady flow keeps its enthalpy: dT/dp is the Joule-Thomson coefficient. */
async function throttling(device) {
  const { p, T } = await solve(device, decade, {
    reservoir: { ...reservoir, outerRadius: 20, thermalConductivity: 0 },
    boundaries: { well: { pressure: 1e7 }, outer: { pressure: initial.pressure } },
  });
  const z = (at, t) => (0.17376 * Math.log(t / 190.5) + 0.73) ** (at / 45.8e5) + at / 45.8e6;
  const slope = (at, t) => (gasConstant * t * t * (z(at, t + 0.01) - z(at, t - 0.01))) / (40 * at);
  const dp = (p[0] - initial.pressure) / 1000;
  let exact = initial.temperature;
  for (let k = 0; k < 1000; k++) {
    const at = initial.pressure + k * dp;
    exact += dp * slope(at + dp / 2, exact + (dp / 2) * slope(at, exact));
  }
  const [cooling, expected] = [T[0], exact].map((t) => initial.temperature - t);
  return [withinRelative("steady: cooling in K", cooling, expected, 0.005, "exact: an isenthalp")];
}

export default async function gasWell({ backend }) {
  const device = await createDevice({ backend });
  const rows = unitValues();
  for (const part of [tenYears, pseudoSteady, throttling]) rows.push(...(await part(device)));
  device.dispose();
  return rows;
}
