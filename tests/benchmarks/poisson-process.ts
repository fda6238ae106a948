// Our side of the race against hypre. It is a process of its own, so that its peak memory is too.
import { createDevice } from "@tenel/device";
import { AlgebraicMultigrid, ConjugateGradient, CsrMatrix } from "@tenel/sparse-solvers";
import { diffusionMatrix, relativeResidual } from "../support/diffusion-matrix.ts";

const { backend, cells, tolerance, rounds } = JSON.parse(process.argv[2]);
const device = await createDevice({ backend, precision: "f64" });
const host = diffusionMatrix({ cells });
const ones = new Float64Array(host.rows).fill(1);
const matrix = new CsrMatrix(device, host);
const b = device.upload("f64", ones);

const runs = [];
for (let round = 0; round < rounds; round++) {
  const x = device.allocate("f64", host.rows);
  const began = performance.now();
  const preconditioner = await AlgebraicMultigrid.create(matrix, { precision: "f32" });
  const solver = new ConjugateGradient(matrix, { preconditioner, tolerance });
  const ready = performance.now();
  const { iterations } = await solver.solve(b, x);
  const done = performance.now();
  runs.push({
    solve: (done - ready) / 1000,
    total: (done - began) / 1000,
    iterations,
    residual: relativeResidual(host, ones, await x.read()),
    peakBytes: 1024 * process.resourceUsage().maxRSS,
  });
  for (const resource of [solver, preconditioner, x]) resource.dispose();
}

const [solve, total] = ["solve", "total"].map((key) => Math.min(...runs.map((run) => run[key])));
const residual = Math.max(...runs.map((run) => run.residual));
const where = { backend: device.backend, threads: device.threads };
console.log(
  JSON.stringify({ ...runs[0], firstTotal: runs[0].total, solve, total, residual, ...where }),
);
device.dispose();
