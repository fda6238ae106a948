/** Tables 1 and 2 of Tang et al. (2022), on their ellipse. */
import { atMost, withinAbsolute, withinRelative } from "../rows.ts";
import { fluid, paper, quarterOf, run } from "./set-up.ts";

const ellipse = {
  distance: (x, y) => 0.18 - Math.sqrt(0.75 * x * x + y * y),
  from: [0.6, 0.8],
  inside: fluid(0.1),
  interfaceWidth: 0.02,
  rigidity: 0.1,
  areaPenalty: 1e4,
};

/** In L2 over the whole square, of a run less the next, which is averaged onto its grid. */
function difference({ grid, phase }, next) {
  const errors = Float64Array.from(phase);
  for (const [site, value] of next.phase.entries()) {
    const [i, j] = next.grid.position(site).map((x) => Math.floor(x / grid.spacing));
    errors[i + grid.shape[0] * j] -= value / 4;
  }
  return 2 * grid.spacing * Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0));
}

export async function errorRows(device, grids) {
  const runs = [];
  for (const sites of grids) {
    const timeStep = 6.4e-6 * (128 / sites) ** 2;
    runs.push(await run(device, quarterOf(sites), { ...ellipse, timeStep, end: 6.4e-4 }));
  }
  const source = `${paper}, table 2`;
  const errors = runs.slice(1).map((next, at) => difference(runs[at], next));
  const rows = errors.flatMap((error, at) => {
    const name = `${grids[at]}² to ${grids[at + 1]}²`;
    const published = [1.094e-2, 2.869e-3, 7.2526e-4][at];
    const size = withinRelative(`A: difference in φ, ${name}`, error, published, 0.1, source);
    if (at === 0) return [size];
    const order = Math.log2(errors[at - 1] / error);
    return [size, withinAbsolute(`A: order, ${name}`, order, [1.93, 1.98][at - 1], 0.05, source)];
  });
  const [first, last] = [runs[0].first, runs[0].last].map(
    (at) => at.soluteInside + at.soluteOutside,
  );
  return [
    ...rows,
    withinAbsolute("A: ∫ψ at the end", last, 0.77601579, 1e-8, "a prototype"),
    atMost("A: drift of ∫ψ", Math.abs(last / first - 1), 1e-12, "exact: none"),
  ];
}

const sets = [
  [0.02, 0.1],
  [0.02, 1],
  [0.03, 0.5],
  [0.05, 1],
];

/**
 * The paper stops at a root mean square of 1e-8 over five equations. Two of them have a residual
 * in its φ block; we take the first times the step, and relative to φ, which is about 1.
 */
export async function cycleRows(device, grids) {
  const timeStep = 5e-7;
  const settings = { ...ellipse, timeStep, end: 20 * timeStep };
  const tolerance = Math.sqrt(5) * 1e-8 * timeStep;
  const rows = [];
  for (const [interfaceWidth, rigidity] of sets) {
    const cycles = [];
    for (const sites of grids) {
      const options = { ...settings, interfaceWidth, rigidity, tolerance };
      cycles.push((await run(device, quarterOf(sites), options)).last.iterations);
    }
    const name = `B: ε = ${interfaceWidth}, γ_bend = ${rigidity}`;
    const [most, least] = [Math.max(...cycles), Math.min(...cycles)];
    rows.push(
      atMost(`${name}, most V-cycles`, most, 12, `${paper}, table 1`),
      atMost(`${name}, their spread over the grids`, most - least, 2, `${paper}, table 1`),
    );
  }
  return rows;
}
