import { portable } from "@tenel/device";
import { boxMesh } from "@tenel/unstructured-mesh";
import { expect, test } from "vitest";
import { diffusiveFlux, fixedValue, totalFlux } from "../src/index.ts";
import { axis, describeMethod, distance, errorOf, imbalanceOf, run } from "./problems.ts";

const names = ["p", "q"];

/** A manufactured solution of (4.1), with its coefficients by equation and by unknown. */
const problem = {
  z: (j, x, y, t) => (j === 0 ? 2 + Math.sin(2 * x + y - t) : Math.exp(t - x) * (1 + y * y)),
  N: [
    [1, 0.3],
    [-0.2, 2],
  ],
  D: [
    [0.5, 0.1],
    [0.2, 0.8],
  ],
  r: [
    [0.5, -1],
    [0.7, 0.2],
  ],
  u: [
    [
      [1, 0.3],
      [0.1, -0.1],
    ],
    [
      [0.2, 0.1],
      [0.4, -0.8],
    ],
  ],
  a: [
    [
      [0.2, 0.1],
      [0.1, 0],
    ],
    [
      [0, 0.1],
      [0.3, -0.2],
    ],
  ],
  w: [
    [0.3, -0.2],
    [0, 0.4],
  ],
  m: (i, x, [p, q]) => (i === 0 ? 1 + (p * q) / 10 : 0.5 + x),
};

/** Derivatives by central differences, in x, y or t. */
const slope = (f, along) => (x, y, t) => {
  const [dx, dy, dt] = [0, 1, 2].map((k) => (k === along ? 1e-4 : 0));
  return (f(x + dx, y + dy, t + dt) - f(x - dx, y - dy, t - dt)) / 2e-4;
};

/** A component of v, of the flux under the divergence, or of Q; or else the source. */
function exactly(part, i, along = 0, sign = 1) {
  return portable({ ...problem, slope, part, i, along, sign }, (s) => {
    const sum = (term) => term(0) + term(1);
    const unknown = (j) => (x, y, t) => s.z(j, x, y, t);
    const v = (k) => (x, y, t) =>
      s.w[s.i][k] - sum((j) => s.D[s.i][j] * s.slope(unknown(j), k)(x, y, t));
    const flux = (k) => (x, y, t) =>
      s.m(s.i, x, [s.z(0, x, y, t), s.z(1, x, y, t)]) * v(k)(x, y, t) +
      sum((j) => s.a[s.i][j][k] * s.z(j, x, y, t));
    return (x, y, _z, t) => {
      if (s.part === "z") return s.z(s.i, x, y, t);
      if (s.part === "v") return s.sign * v(s.along)(x, y, t);
      if (s.part === "Q") {
        const carried = sum((j) => s.u[s.i][j][s.along] * s.z(j, x, y, t));
        return s.sign * (flux(s.along)(x, y, t) + carried);
      }
      const local = (j) =>
        s.N[s.i][j] * s.slope(unknown(j), 2)(x, y, t) +
        s.r[s.i][j] * s.z(j, x, y, t) +
        sum((k) => s.u[s.i][j][k] * s.slope(unknown(j), k)(x, y, t));
      return sum(local) + sum((k) => s.slope(flux(k), k)(x, y, t));
    };
  });
}

const terms = (i, j) => ({
  storage: problem.N[i][j],
  diffusivity: problem.D[i][j],
  reaction: problem.r[i][j],
  advection: problem.u[i][j],
  conservativeAdvection: problem.a[i][j],
});

const boundaries = [
  {
    xMin: totalFlux(exactly("Q", 0, 0, -1)),
    xMax: diffusiveFlux(exactly("v", 0, 0)),
    yMin: fixedValue(exactly("z", 0)),
    yMax: diffusiveFlux(exactly("v", 0, 1), { inflowValue: exactly("z", 0) }),
  },
  {
    xMin: fixedValue(exactly("z", 1)),
    xMax: totalFlux(exactly("Q", 1, 0)),
    yMin: diffusiveFlux(exactly("v", 1, 1, -1)),
    yMax: totalFlux(exactly("Q", 1, 1)),
  },
];

const equations = names.map((name, i) => ({
  name,
  ...terms(i, i),
  coupling: { [names[1 - i]]: terms(i, 1 - i) },
  mobility: portable({ m: problem.m, i }, (s) => (x, _y, _z, _t, z) => s.m(s.i, x, z)),
  drift: problem.w[i],
  source: exactly("f", i),
  initial: exactly("z", i),
  boundaries: boundaries[i],
}));

describeMethod("coupled equations", (on) => {
  test.each([
    ["explicit", true],
    ["implicit", false],
  ])("converge at first order with every coefficient: %s, lumping %s", async (upwind, lumping) => {
    const errors = [];
    for (const cells of [12, 24]) {
      const mesh = boxMesh([axis(cells, 0.5), axis(cells, -0.2)]);
      const options = { equations, timeStep: 0.2 / cells, upwind, lumping };
      const results = await run(on.device, mesh, options, cells);
      for (const [i, name] of names.entries()) {
        errors.push(errorOf(mesh, results[name].values, (x, y) => problem.z(i, x, y, 0.2)));
        expect(imbalanceOf(results[name].budget)).toBeLessThan(1e-9);
      }
    }
    for (const i of [0, 1]) {
      expect(Math.log2(errors[i] / errors[2 + i])).toBeGreaterThan(0.9);
      expect(errors[2 + i]).toBeLessThan(0.01);
    }
  });

  test("take a backward Euler step of an exchange that has no diffusion", async () => {
    const exchange = [
      { name: "p", initial: 1, reaction: 3, coupling: { q: { reaction: -1 } } },
      { name: "q", reaction: 1, coupling: { p: { reaction: -3 } } },
    ];
    const mesh = boxMesh([axis(3, 1)]);
    const { p, q } = await run(on.device, mesh, { equations: exchange, timeStep: 0.25 }, 2);
    // The distance from the equilibrium p = 1/4 shrinks by 1 + 4 Δt in each step.
    expect(distance(p.values, new Array(3).fill(0.25 + 0.75 / 4))).toBeLessThan(1e-12);
    expect(q.budget.production).toBeCloseTo(0.75 - 0.75 / 4, 12);
  });
});
