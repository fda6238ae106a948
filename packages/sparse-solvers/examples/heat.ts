// Nonlinear heat flow u_t = (k u_x)_x with k = 1 + u, between u = 1 and u = 0, by implicit steps
// that share one multigrid hierarchy. The steady state is u = √(4 - 3x) - 1.
import { createDevice, type KernelArray } from "@tenel/device";
import { AlgebraicMultigrid, assembleMatrix, ConjugateGradient } from "@tenel/sparse-solvers";

interface Step {
  readonly u: KernelArray;
  readonly b: KernelArray;
  /** The time step over the square of the spacing. */
  readonly ratio: number;
}

const heatRow = (
  i: number,
  add: (column: number, value: number) => void,
  { u, b, ratio }: Step,
) => {
  add(i, 1);
  b[i] = u[i];
  for (const j of [i - 1, i + 1]) {
    const isInside = j >= 0 && j < u.length;
    const other = isInside ? u[j] : j < 0 ? 1 : 0;
    const conductance = ratio * (1 + (u[i] + other) / 2);
    add(i, conductance);
    if (isInside) add(j, -conductance);
    else b[i] += conductance * other;
  }
};

const device = await createDevice({ precision: "f64" });
const rows = 999;
const [u, b] = [device.allocate("f64", rows), device.allocate("f64", rows)];
const step = { u, b, ratio: 0.1 * (rows + 1) ** 2 };
const matrix = await assembleMatrix(device, { rows }, heatRow, step);
const preconditioner = await AlgebraicMultigrid.create(matrix);
const solver = new ConjugateGradient(matrix, { preconditioner, tolerance: 1e-11 });

for (let taken = 0; taken < 20; taken++) {
  await matrix.assemble(heatRow, step);
  await preconditioner.update();
  const { converged, reason } = await solver.solve(b, u);
  if (!converged) throw new Error(`step ${taken} ended in ${reason}`);
}

const exact = Math.sqrt(2.5) - 1;
console.log(`u(0.5) = ${(await u.read())[499].toFixed(6)}; exactly ${exact.toFixed(6)}`);
device.dispose();
