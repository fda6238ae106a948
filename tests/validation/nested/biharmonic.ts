/** Table 1 of Franken et al. (2013): the nested step without its double well, with a source. */
import { Grid } from "@tenel/ndarray";
import { NestedStep } from "../../../packages/phase-field/src/nested/nested-step.ts";
import { withinAbsolute, withinRelative } from "../rows.ts";

const shape = (s) => s ** 4 - 2 * s ** 3 + s;
const slope = (s) => 4 * s ** 3 - 6 * s ** 2 + 1;
const bend = (s) => 12 * (s * s - s);

const addSource = (i, { phase, parts, weights }) => {
  phase[i] += weights[0] * parts[0][i] + weights[1] * parts[1][i];
};

/**
 * Linear elements with lumped mass give the five-point stencil on the nodes. u = Δu = 0 holds on
 * the sides of the unit square, since the data are continued as odd and periodic.
 */
async function solve(device, cells, { outerStep, innerStep, end }) {
  const spacing = 1 / cells;
  const [min, max] = [0, 2].map((side) => [side - spacing / 2, side - spacing / 2]);
  const grid = new Grid({ min, max, spacing });
  const odd = (of) =>
    new Float64Array(grid.size).map((_, site) => {
      const [x, y] = [site % (2 * cells), Math.floor(site / (2 * cells))].map((n) => n / cells);
      const sign = Math.sign(x * (1 - x) * y * (1 - y));
      return sign * of(Math.min(x, 2 - x), Math.min(y, 2 - y));
    });
  const parts = [
    odd((x, y) => shape(x) * shape(y)),
    odd((x, y) => 24 * (shape(x) + shape(y)) + 2 * bend(x) * bend(y)),
  ].map((values) => device.upload("f64", values));
  const step = new NestedStep(device, grid, "periodic", { outerStep, innerStep, well: 0 });
  for (let n = 1; n <= Math.round(end / outerStep); n++) {
    const growth = Math.exp(20 * n * outerStep);
    const weights = [outerStep * 20 * growth, outerStep * (growth - 1)];
    device.parallelFor(grid.size, addSource, { phase: step.phase, parts, weights });
    if ((await step.advance()) === undefined) throw new Error(`step ${n} failed`);
  }
  const values = await step.phase.read();
  for (const resource of [step, ...parts]) resource.dispose();
  return errorsOf((i, j) => values[i + 2 * cells * j], cells, Math.exp(20 * end) - 1);
}

/** Strang and Fix's rule of degree 4 on a triangle: two coordinates and a weight. */
const rule = [
  [0.445948490915965, 0.223381589678011],
  [0.091576213509771, 0.109951743655322],
].flatMap(([a, weight]) => [
  [a, a, weight],
  [a, 1 - 2 * a, weight],
  [1 - 2 * a, a, weight],
]);

/** In L2 and H1, of the linear interpolant on two triangles to a square. */
function errorsOf(nodal, cells, amplitude) {
  let [values, gradients] = [0, 0];
  for (let triangle = 0; triangle < 2 * cells * cells; triangle++) {
    const upper = triangle % 2;
    const way = 1 - 2 * upper;
    const i = ((triangle >> 1) % cells) + upper;
    const j = Math.floor((triangle >> 1) / cells) + upper;
    const [alongX, alongY] = [nodal(i + way, j) - nodal(i, j), nodal(i, j + way) - nodal(i, j)];
    for (const [a, b, weight] of rule) {
      const [x, y] = [(i + way * a) / cells, (j + way * b) / cells];
      const value = nodal(i, j) + a * alongX + b * alongY;
      values += weight * (value - amplitude * shape(x) * shape(y)) ** 2;
      gradients += weight * (way * cells * alongX - amplitude * slope(x) * shape(y)) ** 2;
      gradients += weight * (way * cells * alongY - amplitude * shape(x) * slope(y)) ** 2;
    }
  }
  return [values, values + gradients].map((sum) => Math.sqrt(sum / 2) / cells);
}

/** The powers of h in τ and τ̃, and the orders in L2 and H1 by row. Row k goes from 2⁻ᵏ to 2⁻ᵏ⁻¹. */
const columns = [
  { outer: 2, inner: 2, 6: [2.032, 1.02], 7: [2.009, 1.005] },
  { outer: 2, inner: 1, 6: [0.886, 0.959], 7: [0.919, 0.969] },
  { outer: 1, inner: 2, 6: [1.417, 1.113], 7: [1.259, 1.048] },
  { outer: 1, inner: 1, 6: [1.085, 1.093], 7: [1.045, 1.05] },
];

export async function biharmonicRows(device, levels) {
  const rows = [];
  for (const column of columns) {
    const { outer, inner } = column;
    const end = outer === 2 ? 10 / 4096 : 5 / 32;
    const errorsAt = (k) =>
      solve(device, 2 ** k, { outerStep: 2 ** (-k * outer), innerStep: 2 ** (-k * inner), end });
    const name = `A: τ = ${outer === 2 ? "h²" : "h"}, τ̃ = ${inner === 2 ? "h²" : "h"}`;
    let coarse = await errorsAt(levels[0]);
    if (outer === 2 && inner === 2) {
      rows.push(withinRelative(`${name}, L2 error`, coarse[0], 1.187e-5, 0.01, "a prototype"));
    }
    for (const k of levels) {
      const fine = await errorsAt(k + 1);
      for (const [at, norm] of ["L2", "H1"].entries()) {
        const order = Math.log2(coarse[at] / fine[at]);
        const source = `Franken et al. (2013), table 1, row ${k}`;
        rows.push(withinAbsolute(`${name}, order in ${norm}`, order, column[k][at], 0.03, source));
      }
      coarse = fine;
    }
  }
  return rows;
}
