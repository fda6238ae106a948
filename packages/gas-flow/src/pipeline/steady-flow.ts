import { quantityAt } from "@tenel/time-stepping";
import { brief } from "../gas-flow-error.ts";
import type { End } from "../line/end.ts";
import type { InitialGas } from "../line/line-model.ts";
import { resistanceOf } from "./friction.ts";
import type { GasPipelineOptions } from "./options.ts";

/** By node, as far as the pressure stays above zero. */
interface Profile {
  readonly pressure: number[];
  readonly temperature: number[];
}

const remedy = "give an initial pressure and temperature";

/** The steady flow between the ends' present values, found by shooting from the upstream end. */
export function steadyFlow(
  options: GasPipelineOptions,
  cells: number,
  [inlet, outlet]: readonly [End, End],
): InitialGas {
  if (!inlet.holdsPressure && !outlet.holdsPressure) {
    throw new RangeError(`a steady start needs a pressure at one end; hold one, or ${remedy}`);
  }
  const holdsBoth = inlet.holdsPressure && outlet.holdsPressure;
  const flow = inlet.flow + outlet.flow;
  const isReversed = holdsBoth ? outlet.pressure > inlet.pressure : flow < 0;
  const [from, to] = isReversed ? [outlet, inlet] : [inlet, outlet];
  const { length } = options.pipe;
  const placeOf = (node: number): number => length * (isReversed ? 1 - node / cells : node / cells);
  const shoot = (pressure: number, rate: number): Profile =>
    march(options, cells, placeOf, [pressure, from.temperature], rate);
  const excess = ({ pressure }: Profile): number => (pressure[cells] ?? 0) - to.pressure;
  let [start, rate] = [from.pressure, Math.abs(flow)];
  if (holdsBoth) rate = rootOf((each) => -excess(shoot(start, each)));
  else if (to.holdsPressure) start = rootOf((each) => excess(shoot(each, rate)));
  const { pressure, temperature } = shoot(start, rate);
  if (pressure.length <= cells) {
    throw new RangeError(
      `the pipe cannot carry a steady ${brief(rate)} kg/s, since its pressure falls to zero by ` +
        `x = ${brief(placeOf(pressure.length))} m; lower the massRate, or ${remedy}`,
    );
  }
  const nodeOf = (x: number): number =>
    Math.round(cells * (isReversed ? 1 - x / length : x / length));
  return { pressure: (x) => pressure[nodeOf(x)], temperature: (x) => temperature[nodeOf(x)] };
}

/** Of a rising function, from zero up. */
function rootOf(rising: (value: number) => number): number {
  let [low, high] = [0, 1];
  while (rising(high) < 0 && high < 1e30) [low, high] = [high, 2 * high];
  for (let halving = 0; halving < 60; halving++) {
    const middle = (low + high) / 2;
    if (rising(middle) < 0) low = middle;
    else high = middle;
  }
  return low;
}

/** The midpoint rule, with the exchange of heat integrated exactly, as a slow flow makes it stiff. */
function march(
  { fluid, pipe }: GasPipelineOptions,
  cells: number,
  placeOf: (node: number) => number,
  start: readonly [number, number],
  rate: number,
): Profile {
  const h = pipe.length / cells;
  const ambient = (node: number): number =>
    quantityAt(pipe.ambientTemperature, placeOf(node), 0, 0, 0);
  if (rate === 0) {
    const temperature = Array.from({ length: cells + 1 }, (_, node) => ambient(node));
    return { pressure: temperature.map(() => start[0]), temperature };
  }
  const exchange = pipe.heatTransferCoefficient * Math.PI * pipe.diameter * h;
  const decay = exchange / (fluid.specificHeat * rate);
  const retained = decay > 0 ? -Math.expm1(-decay) / decay : 1;
  const [pressure, temperature] = [[start[0]], [start[1]]];
  for (let node = 0; node < cells; node++) {
    const [p, T] = [pressure[node], temperature[node]];
    let [nextP, nextT] = [p, T];
    for (let pass = 0; pass < 3; pass++) {
      const mean = (p + nextP) / 2;
      const gas = fluid.properties(mean, (T + nextT) / 2);
      nextP = Math.sqrt(p * p - (resistanceOf(pipe) * h * rate * rate * mean) / gas.density);
      const throttling = gas.jouleThomsonCoefficient * (nextP - p);
      nextT = T + retained * (decay * (ambient(node + 0.5) - T) + throttling);
    }
    if (!(nextP > 0)) break;
    pressure.push(nextP);
    temperature.push(nextT);
  }
  return { pressure, temperature };
}
