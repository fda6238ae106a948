import { createDevice, portable } from "@tenel/device";
import { diffusiveFlux, fixedValue, MixedHybridModel, totalFlux } from "@tenel/mhfem";
import { boxMesh } from "@tenel/unstructured-mesh";
import { atMost, withinAbsolute } from "../rows.ts";

const source = "exact: a manufactured solution of (4.1) in Klinkovský's dissertation";
const names = ["p", "q"];
const end = 0.25;

/** Coefficients of equation i in unknown j. Vectors and tensors give their part along axis k. */
const coefficients = {
  N: (i, j, [x], _t, z) => (i === j ? 1 + i + x / 2 + z[1 - i] / 10 : 0.3 - 0.5 * i),
  u: (i, j, k, [x, y]) => (i === j ? 0.8 - 0.5 * k - i + y / 4 : 0.1 * x - 0.05 * k),
  a: (i, j, k, [x], t) => (i === j ? 0.3 * (x - k) + t / 2 : 0.1 - 0.15 * i),
  D: (i, j, k, l, [x, y]) => {
    const tensor = k === l ? 1 - 0.35 * k : (0.3 - 0.5 * i) / (k + l);
    return tensor * (i === j ? 0.2 + 0.1 * x * x + 0.05 * y : 0.03 + 0.02 * i);
  },
  r: (i, j, [x], t) => (i === j ? 0.5 + t : 0.7 * x - i),
  m: (i, [x], _t, z) => (i === 0 ? 1 + (z[0] * z[1]) / 10 : 0.5 + x),
  w: (i, k, [x, y], _t, z) => 0.3 - 0.4 * i + 0.2 * k * x - 0.1 * y + z[i] / 20,
};

/** Z_j = 2 + sin(phase), where the phase has these rates along x, y, z and t. */
const rates = [
  [2, 1, -1.2, -3],
  [-1.5, 1.8, 0.8, 2],
];

/** The solution, and the fluxes and the source that follow from it. */
function manufactured(axes) {
  return portable({ ...coefficients, rates, axes }, ({ N, u, a, D, r, m, w, rates, axes }) => {
    const overAxes = (term) => axes.reduce((sum, k) => sum + term(k), 0);
    const overUnknowns = (term) => term(0) + term(1);
    const phase = (j, x, t) => j + rates[j][3] * t + overAxes((k) => rates[j][k] * x[k]);
    const z = (x, t) => [0, 1].map((j) => 2 + Math.sin(phase(j, x, t)));
    const slope = (j, k, x, t) => rates[j][k] * Math.cos(phase(j, x, t));
    const v = (i, k, x, t) =>
      w(i, k, x, t, z(x, t)) -
      overUnknowns((j) => overAxes((l) => D(i, j, k, l, x) * slope(j, l, x, t)));
    const flux = (i, k, x, t) =>
      m(i, x, t, z(x, t)) * v(i, k, x, t) + overUnknowns((j) => a(i, j, k, x, t) * z(x, t)[j]);
    return (part, i, k, x, t) => {
      if (part === "Z") return z(x, t)[i];
      if (part === "v") return v(i, k, x, t);
      if (part === "Q") return flux(i, k, x, t) + overUnknowns((j) => u(i, j, k, x) * z(x, t)[j]);
      const moved = (l, by) => x.map((along, at) => (at === l ? along + by : along));
      const local = (j) =>
        N(i, j, x, t, z(x, t)) * slope(j, 3, x, t) +
        r(i, j, x, t) * z(x, t)[j] +
        overAxes((l) => u(i, j, l, x) * slope(j, l, x, t));
      const across = (l) => flux(i, l, moved(l, 0.002), t) - flux(i, l, moved(l, -0.002), t);
      return overUnknowns(local) + overAxes(across) / 0.004;
    };
  });
}

const coefficient = (law, ...indices) =>
  portable({ law, indices }, ({ law, indices }) => {
    return (x, y, z, t, unknowns) => law(...indices, [x, y, z], t, unknowns);
  });

function equationsIn(dimension) {
  const axes = [0, 1, 2].slice(0, dimension);
  const solution = manufactured(axes);
  const exact = (part, i, k = 0, sign = 1) =>
    portable({ solution, part, i, k, sign }, ({ solution, part, i, k, sign }) => {
      return (x, y, z, t) => sign * solution(part, i, k, [x, y, z], t);
    });
  const { N, u, a, D, r, m, w } = coefficients;
  const terms = (i, j) => ({
    storage: coefficient(N, i, j),
    advection: axes.map((k) => coefficient(u, i, j, k)),
    conservativeAdvection: axes.map((k) => coefficient(a, i, j, k)),
    diffusivity: axes.map((k) => axes.map((l) => coefficient(D, i, j, k, l))),
    reaction: coefficient(r, i, j),
  });
  // The three types take turns around the box, so that even an interval has them all.
  const condition = (i, k, sign) =>
    [
      totalFlux(exact("Q", i, k, sign)),
      fixedValue(exact("Z", i)),
      diffusiveFlux(exact("v", i, k, sign), { inflowValue: exact("Z", i) }),
    ][(i + 2 * k + (sign + 1) / 2) % 3];
  return names.map((name, i) => ({
    name,
    ...terms(i, i),
    coupling: { [names[1 - i]]: terms(i, 1 - i) },
    mobility: coefficient(m, i),
    drift: axes.map((k) => coefficient(w, i, k)),
    source: exact("f", i),
    initial: exact("Z", i),
    boundaries: Object.fromEntries(
      axes.flatMap((k) => [
        [`${"xyz"[k]}Min`, condition(i, k, -1)],
        [`${"xyz"[k]}Max`, condition(i, k, 1)],
      ]),
    ),
  }));
}

/** The L2 error of each unknown at the cell centres, over that of leaving it as it was. */
async function errorsOn(device, { dimension, simplices }, cells, options) {
  const axis = (grading) =>
    Array.from({ length: cells + 1 }, (_, n) => (n / cells) * (1 + grading * (n / cells - 1)));
  const mesh = boxMesh([0.3, -0.2, 0.1].slice(0, dimension).map(axis), { simplices });
  const steps = 2 * cells;
  const model = new MixedHybridModel(device, mesh, { ...options, timeStep: end / steps });
  while (model.steps < steps) await model.step();
  const { measures, centroids } = mesh.cellGeometry;
  const errors = [];
  for (const { name, initial: exact } of options.equations) {
    let [error, change] = [0, 0];
    for (const [cell, value] of (await model.field(name).components[0].read()).entries()) {
      const [x, y, z] = centroids.subarray(3 * cell);
      error += measures[cell] * (value - exact(x, y, z, end)) ** 2;
      change += measures[cell] * (exact(x, y, z, 0) - exact(x, y, z, end)) ** 2;
    }
    errors.push(Math.sqrt(error / change));
  }
  model.dispose();
  return errors;
}

const schemes = [true, false].flatMap((lumping) =>
  ["explicit", "implicit"].map((upwind) => ({ lumping, upwind })),
);

/**
 * `quick` is the one scheme of the quick level, whose time goes into compiling. Lumping on tetrahedra
 * adds an error of second order, which hides the first order on meshes coarser than `lumped`.
 */
const shapes = [
  { name: "intervals", dimension: 1, simplices: false, cells: 64, quick: 3 },
  { name: "rectangles", dimension: 2, simplices: false, cells: 16, quick: 1 },
  { name: "triangles", dimension: 2, simplices: true, cells: 16, quick: 0 },
  { name: "cuboids", dimension: 3, simplices: false, cells: 8, quick: 2 },
  { name: "tetrahedra", dimension: 3, simplices: true, cells: 6, lumped: 14, quick: 2 },
];

/** Two coupled equations with all eight coefficients, full tensors and all three boundary types. */
export default async function mhfemManufactured({ backend, full }) {
  const device = await createDevice({ backend });
  const systems = [1, 2, 3].map(equationsIn);
  const rows = [];
  for (const shape of shapes) {
    for (const scheme of full ? schemes : [schemes[shape.quick]]) {
      const options = { equations: systems[shape.dimension - 1], tolerance: 1e-6, ...scheme };
      const cells = (scheme.lumping && shape.lumped) || shape.cells;
      const coarse = await errorsOn(device, shape, cells, options);
      const fine = await errorsOn(device, shape, 2 * cells, options);
      const what = `${shape.name}, ${scheme.lumping ? "lumped" : "exact"}, ${scheme.upwind}`;
      for (const [i, name] of names.entries()) {
        const order = Math.log2(coarse[i] / fine[i]);
        rows.push(withinAbsolute(`order of ${name} in L2, ${what}`, order, 1, 0.15, source));
      }
      rows.push(atMost(`error over the exact change, ${what}`, Math.max(...fine), 0.1, source));
    }
  }
  device.dispose();
  return rows;
}
