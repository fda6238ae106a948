import { createDevice } from "@tenel/device";
import { CurvatureFlow } from "@tenel/level-set";
import { RungeKuttaMerson, simulate } from "@tenel/time-stepping";
import { provideGpu } from "../../support/chromium.ts";
import { anisotropies, graphGeometry } from "../curvature/energies.ts";
import { cells, largestOf, valuesOf } from "../curvature/grids.ts";
import { graphErrors, sources } from "../curvature/manufactured-graph.ts";
import { atMost, withinAbsolute, withinRelative } from "../rows.ts";

const norms = ["L1", "L2", "L∞"];

/** The thesis's errors for each 1 / h, and the finest of the quick level. */
const tables = [
  {
    law: "mean-curvature",
    figure: "7.5",
    quick: 16,
    errors: {
      2: [3.339e-3, 4.452e-3, 2.897e-2],
      4: [8.226e-4, 9.809e-4, 5.666e-3],
      8: [2.085e-4, 2.458e-4, 1.335e-3],
      16: [5.226e-5, 6.152e-5, 3.299e-4],
      32: [1.307e-5, 1.539e-5, 8.226e-5],
    },
  },
  {
    law: "mean-curvature",
    figure: "7.13",
    quick: 4,
    // The printed steps, 0.01 h, give errors up to 38 % below the table.
    timeStep: (h) => 0.002 * h * h,
    errors: {
      2: [3.3e-3, 4.406e-3, 2.867e-2],
      4: [8.171e-4, 9.751e-4, 5.642e-3],
      8: [2.078e-4, 2.45e-4, 1.332e-3],
    },
  },
  {
    law: "willmore",
    figure: "7.11",
    quick: 4,
    errors: {
      2: [9.92e-2, 0.202, 1.049],
      4: [4.37e-3, 4.395e-3, 2.826e-2],
      8: [9.964e-4, 7.55e-4, 1.687e-3],
      16: [2.499e-4, 1.894e-4, 4.223e-4],
    },
  },
  {
    law: "willmore",
    figure: "7.15",
    quick: 4,
    timeStep: (h) => 0.01 * h * h,
    errors: {
      2: [9.25e-2, 0.1856, 0.9748],
      4: [4.3e-3, 4.341e-3, 2.809e-2],
      8: [9.945e-4, 7.539e-4, 1.685e-3],
    },
  },
];

async function manufactured(device, full) {
  const rows = [];
  for (const { law, figure, quick, timeStep, errors } of tables) {
    const source = `Oberhuber (2009), figure ${figure}`;
    for (const [n, published] of Object.entries(errors)) {
      if (!full && n > quick) continue;
      const options = timeStep && { scheme: "semi-implicit", timeStep: timeStep(1 / n) };
      const measured = await graphErrors(device, law, 1 / n, options);
      for (const [at, norm] of norms.entries()) {
        const name = `${law}, ${options?.scheme ?? "explicit"}, h = 1/${n}: ${norm} error`;
        const [ours, theirs] = [measured[at], published[at]];
        if (law === "willmore" && norm === "L∞") {
          rows.push(atMost(name, ours, 1.05 * theirs, `${source}, plus 5 %`));
        } else {
          rows.push(withinRelative(name, ours, theirs, law === "willmore" ? 0.06 : 0.03, source));
        }
      }
    }
  }
  return rows;
}

/** Each back end and precision gives the published error to two digits. */
async function everyBackend(full) {
  await provideGpu();
  const rows = [];
  const finest = full
    ? { native: 16, wasm: 16, webgpu: 16, js: 4 }
    : { native: 16, wasm: 4, webgpu: 2 };
  const reference = await createDevice({ backend: "native" });
  for (const [backend, n] of Object.entries(finest)) {
    const device = backend === "native" ? reference : await createDevice({ backend });
    const [, expected] = await graphErrors(reference, "mean-curvature", 1 / n);
    for (const precision of backend === "webgpu" ? ["f32"] : ["f32", "f64"]) {
      if (device === reference && precision === "f64") continue;
      const [, error] = await graphErrors(device, "mean-curvature", 1 / n, { precision });
      const name = `mean-curvature on ${backend} in ${precision}, ${8 * n}²: L2 error`;
      rows.push(withinRelative(name, error, expected, 0.005, "native in f64"));
    }
    if (device !== reference) device.dispose();
  }
  reference.dispose();
  return rows;
}

const decay = (i, { y, slope }) => {
  slope[i] = -y[i];
};

/** One step on y′ = −y, whose error estimate shows in the length of the next. */
async function mersonStep(device) {
  const [y, step, tolerance] = [device.upload("f64", [1]), 0.5, 1e-4];
  const rate = (_, y, slope) => device.parallelFor(1, decay, { y, slope });
  const method = new RungeKuttaMerson(y, { rate, tolerance, timeStep: step });
  await method.step(0);
  const factor = [1, 1, 2, 6, 24, 144].reduce((sum, by, k) => sum + (-step) ** k / by, 0);
  const estimate = tolerance * ((0.8 * step) / method.timeStep) ** 5;
  const source = "Merson's tableau";
  return [
    withinAbsolute("one Merson step at z = -0.5", (await y.read())[0], factor, 1e-14, source),
    withinRelative("its error estimate", estimate, step ** 5 / 720, 1e-9, source),
  ];
}

/** The rings of Oberhuber et al. (2011) flatten, and keep the symmetries of the square. */
async function rings(device, law, n, end) {
  const grid = cells(2, 4 / n);
  const height = (x, y) => Math.sin(3 * Math.PI * Math.hypot(x, y));
  const flow = new CurvatureFlow(device, grid, { law, height, landEvery: end / 5 });
  const history = [];
  const run = async () => history.push(await valuesOf(flow));
  await simulate(flow, { end, callbacks: [{ every: end / 5, atStart: true, run }] });
  flow.dispose();
  // The heights at opposite sides are equal, so the graph is periodic too.
  const geometries = history.map((u) => graphGeometry(grid, u, anisotropies.isotropic.gamma));
  const total = (of) => geometries.map((sites) => sites.reduce((sum, at) => sum + of(at), 0));
  const falling =
    law === "willmore"
      ? { energy: total(({ q, curvature }) => q * curvature ** 2) }
      : {
          area: total(({ q }) => q),
          range: history.map((u) => largestOf(u) + largestOf(u.map((value) => -value))),
        };
  const u = history.at(-1);
  const asymmetry = u.map((value, site) => {
    const [i, j] = [site % n, Math.floor(site / n)];
    return Math.max(Math.abs(value - u[j + n * i]), Math.abs(value - u[n - 1 - i + n * j]));
  });
  return [
    ...Object.entries(falling).map(([name, values]) => {
      const ratio = largestOf(values.slice(1).map((value, at) => value / values[at]));
      const quantity = `${law} of rings: ${name} over that a fifth of the run before`;
      return atMost(quantity, ratio, 1 - 1e-9, "a gradient flow");
    }),
    atMost(`${law} of rings: asymmetry`, largestOf(asymmetry), 1e-9, "the square's symmetries"),
  ];
}

/** The energy, ∫γ or ½ ∫H²Q, falls at the rate ∫(∂u/∂t)² / Q. */
async function dissipation(device, law, name) {
  const { anisotropy, gamma } = anisotropies[name];
  const [grid, end] = [cells(Math.PI, Math.PI / 48), law === "willmore" ? 1e-5 : 1e-3];
  const height = (x, y) => 0.5 * Math.sin(x) * Math.cos(y) + 0.3 * Math.cos(x + y + 1);
  const options = { law, height, anisotropy, boundaries: "periodic", landEvery: end };
  const flow = new CurvatureFlow(device, grid, options);
  const before = await valuesOf(flow);
  await simulate(flow, { end });
  const after = await valuesOf(flow);
  flow.dispose();
  const [first, last] = [before, after].map((u) => graphGeometry(grid, u, gamma));
  const density = (at) => (law === "willmore" ? (at.q * at.curvature ** 2) / 2 : at.gamma);
  let [released, spent] = [0, 0];
  for (let site = 0; site < grid.size; site++) {
    released += density(first[site]) - density(last[site]);
    spent += (after[site] - before[site]) ** 2 / first[site].q / end;
  }
  const quantity = `${law}, ${name}: energy lost over energy dissipated`;
  return withinRelative(quantity, released / spent, 1, 0.03, "the energy identity");
}

export default async function graphFlows({ backend, full }) {
  const device = await createDevice({ backend, precision: "f64" });
  const atPoint = { "mean-curvature": 1.418776729789, willmore: -2.140384848441 };
  try {
    const rows = Object.entries(atPoint).map(([law, expected]) => {
      const [name, source] = [`${law}: source at one point`, sources[law](0.5, 0.25, 0, 0.05)];
      return withinAbsolute(name, source, expected, 1e-11, "an independent program");
    });
    rows.push(...(await manufactured(device, full)), ...(await everyBackend(full)));
    rows.push(...(await mersonStep(device)));
    rows.push(...(await rings(device, "mean-curvature", 128, 0.5)));
    rows.push(...(await rings(device, "willmore", 32, 1e-3)));
    for (const law of Object.keys(atPoint)) {
      for (const name of Object.keys(anisotropies)) rows.push(await dissipation(device, law, name));
    }
    return rows;
  } finally {
    device.dispose();
  }
}
