import { createDevice } from "@tenel/device";
import { AlgebraicMultigrid, ConjugateGradient, CsrMatrix } from "@tenel/sparse-solvers";
import {
  type Diffusion,
  diffusionMatrix,
  relativeResidual,
} from "../../support/diffusion-matrix.ts";
import { atMost } from "../rows.ts";

const tolerance = 1e-8;
const source = "theory: multigrid converges at a rate that does not depend on the mesh";
const jump = 1e6;

/** Repeatable, and without a pattern. */
function isConductor(x, y, z) {
  const block = [x, y, z].reduce((sum, at) => 8 * sum + Math.floor(8 * at), 0);
  return Math.abs((Math.sin(12.9898 * block) * 43758.5453) % 1) < 0.3;
}

const hardCases: Record<string, Omit<Diffusion, "cells">> = {
  "jumps of 1e6 in a 4³ chequerboard": {
    conductivity: (...point) =>
      point.reduce((sum, at) => sum + Math.floor(4 * at), 0) % 2 ? jump : 1,
  },
  "jumps of 1e6 in scattered blocks": {
    conductivity: (x, y, z) => (isConductor(x, y, z) ? jump : 1),
  },
  "100:1 anisotropy, one strong axis": { anisotropy: [1, 100, 1] },
  "100:1 anisotropy, two strong axes": { anisotropy: [100, 1, 100] },
};

/** CG with the default AMG, from zero, on b = 1. The residual is recomputed on the host. */
async function measure(device, side, problem = {}) {
  const host = diffusionMatrix({ cells: [side, side, side], ...problem });
  const b = new Float64Array(host.rows).fill(1);
  const matrix = new CsrMatrix(device, host);
  const preconditioner = await AlgebraicMultigrid.create(matrix);
  const solver = new ConjugateGradient(matrix, { preconditioner, tolerance, maxIterations: 100 });
  const [right, x] = [device.upload("f64", b), device.allocate("f64", host.rows)];
  const { iterations } = await solver.solve(right, x);
  const residual = relativeResidual(host, b, await x.read());
  for (const resource of [solver, preconditioner, matrix, right, x]) resource.dispose();
  return { iterations, residual };
}

/** The full level takes the hard coefficients to 128³ too. It needs f64. */
export default async function amgScaling({ backend, full }) {
  const device = await createDevice({ backend, precision: "f64" });
  const rows = [];
  const record = async (name, side, limit, problem = undefined) => {
    const { iterations, residual } = await measure(device, side, problem);
    rows.push(
      atMost(`iterations, ${name}, ${side}³`, iterations, limit, source),
      atMost(`true residual, ${name}, ${side}³`, residual, tolerance, "the tolerance asked for"),
    );
    return iterations;
  };
  try {
    const counts = [];
    for (const side of [32, 64, 128]) counts.push(await record("Poisson", side, 20));
    rows.push(atMost("growth from 32³ to 128³", counts[2] - counts[0], 6, source));
    for (const [name, problem] of Object.entries(hardCases)) {
      for (const side of full ? [32, 64, 128] : [64]) await record(name, side, 40, problem);
    }
    return rows;
  } finally {
    device.dispose();
  }
}
