import { createDevice } from "@tenel/device";
import { GasPipeline, RealGas } from "@tenel/gas-flow";
import { simulate } from "@tenel/time-stepping";
import { atMost, withinAbsolute, withinRelative } from "../rows.ts";

const recomputed = "an independent program, with the scheme of Radchenko and Krivoshein (1969)";
const area = Math.PI / 4;

/** An ideal gas in a pipe 1 m wide that has the paper's a = 1, and its b, m and n. */
function scaled({ length, b, m, n, ambientTemperature }) {
  const specificHeat = area / m;
  const friction = { length, diameter: 1, frictionFactor: 2 * b * area };
  return {
    fluid: new RealGas({ molarMass: 8.314462618 / area, specificHeat }),
    pipe: {
      ...friction,
      heatTransferCoefficient: (n * specificHeat) / Math.PI,
      ambientTemperature,
    },
  };
}

async function solve(device, end, options) {
  const line = new GasPipeline(device, { ...options, stops: [end] });
  await simulate(line, { end });
  const p = await line.field("pressure").components[0].read();
  const T = await line.field("temperature").components[0].read();
  line.dispose();
  return { x: line.nodes, p, T, ...line.massBalance() };
}

/** X of the solution p = X(x) e⁻ᵗ, where X′ = −g²/X and g′ = X, so that X³ + g³ = 1.125. */
function shape(x) {
  const of = (g) => Math.cbrt(1.125 - g ** 3);
  const h = x / 200;
  let g = 0.5;
  for (let k = 0; k < 200; k++) {
    const a = of(g);
    const b = of(g + (h * a) / 2);
    const c = of(g + (h * b) / 2);
    g += (h * (a + 2 * b + 2 * c + of(g + h * c))) / 6;
  }
  return of(g);
}

async function decayError(device, cells, ratio, scheme) {
  const held = (value) => ({ pressure: (_x, _y, _z, t) => value * Math.exp(-t) });
  const { x, p } = await solve(device, 0.18, {
    ...scaled({ length: 0.3, b: 1, m: 1e-30, n: 0, ambientTemperature: 1 }),
    ...{ cells, timeStep: ratio * (0.3 / cells) ** 2, ...scheme },
    initial: { pressure: shape, temperature: 1 },
    boundaries: { inlet: held(1), outlet: held(shape(0.3)) },
  });
  return Math.max(...x.map((at, i) => Math.abs(p[i] - shape(at) * Math.exp(-0.18))));
}

async function isothermalDecay(device) {
  const rows = [];
  for (const [name, ratio, scheme, errors] of [
    ["explicit", 0.4, { weight: 0 }, [3.9e-6, 9.75e-7, 2.44e-7]],
    ["forward", 4, { sweeps: "forward" }, [9.81e-4, 4.98e-4, 2.51e-4]],
    ["averaged", 4, { sweeps: "averaged" }, [1.72e-4, 3.8e-5, 8.01e-6]],
  ]) {
    for (const [level, cells] of [10, 20, 40].entries()) {
      const error = await decayError(device, cells, ratio, scheme);
      const quantity = `decay, ${name}, ${cells} cells: error of p`;
      rows.push(withinRelative(quantity, error, errors[level], 0.02, recomputed));
    }
  }
  const alternating = (cells) => decayError(device, cells, 4, { sweeps: "alternating" });
  const order = Math.log2((await alternating(40)) / (await alternating(80)));
  const reduced = await decayError(device, 40, 1, { weight: 0 });
  return [
    ...rows,
    withinAbsolute("decay, alternating: order", order, 2, 0.3, "the first-order errors cancel"),
    atMost("decay, explicit, from an unstable step: error of p", reduced, 1e-6, "exact: X(x) e⁻ᵗ"),
  ];
}

const cooling = scaled({ length: 1, b: 0.1, m: 0.25, n: 3, ambientTemperature: 1.4 });

/** From rest, as in the paper's table. */
async function steadyCooling(device) {
  const source = "exact: T = 1.4 + 0.28 e⁻³ˣ, p² = 1.44 − 0.2 ∫T dx";
  const rows = [];
  for (const sweeps of ["forward", "alternating", "averaged"]) {
    const { p, T } = await solve(device, 6, {
      ...{ ...cooling, sweeps, initial: { pressure: 1.2, temperature: 1.4 } },
      boundaries: { inlet: { pressure: 1.2, temperature: 1.68 }, outlet: { massRate: 1 } },
    });
    rows.push(
      withinAbsolute(`cooling, ${sweeps}: T at the outlet`, T.at(-1), 1.4139404, 1e-4, source),
      withinAbsolute(`cooling, ${sweeps}: p at the outlet`, p.at(-1), 1.0687669, 1e-4, source),
    );
  }
  return rows;
}

/** Both valves close on that flow. The gas comes to rest at 1.4, and keeps its mass. */
async function shutIn(device) {
  const temperature = (x) => 1.4 + 0.28 * Math.exp(-3 * x);
  const pressure = (x) => Math.sqrt(1.44 - 0.2 * (1.4 * x + (0.28 * (1 - Math.exp(-3 * x))) / 3));
  const initial = { pressure, temperature };
  const { p } = await solve(device, 2, { ...cooling, cells: 25, initial, boundaries: {} });
  const places = Array.from({ length: 1000 }, (_, k) => (k + 0.5) / 1000);
  const exact = places.reduce((sum, x) => sum + (1.4e-3 * pressure(x)) / temperature(x), 0);
  return [withinRelative("shut in: final p", p[0], exact, 1e-3, "exact: mass is conserved")];
}

export default async function gasPipeline({ backend }) {
  const device = await createDevice({ backend });
  const rows = [];
  for (const part of [isothermalDecay, steadyCooling, shutIn]) rows.push(...(await part(device)));
  device.dispose();
  return rows;
}
