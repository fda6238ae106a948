// Solves -u'' = 1 on (0, 1) with u = 0 at both ends. The exact solution is x (1 - x) / 2.
import { createDevice } from "@tenel/device";
import { ConjugateGradient, EllpackMatrix, JacobiPreconditioner } from "@tenel/sparse-solvers";

const device = await createDevice();
const rows = 19;
const h = 1 / (rows + 1);
const matrix = new EllpackMatrix(device, {
  rows,
  width: 3,
  column: (row, slot) => [row, row - 1, row + 1 < rows ? row + 1 : -1][slot],
  value: (_, slot) => (slot === 0 ? 2 : -1) / h ** 2,
});

const solver = new ConjugateGradient(matrix, { preconditioner: new JacobiPreconditioner(matrix) });
const b = device.upload(matrix.precision, new Array(rows).fill(1));
const u = device.allocate(matrix.precision, rows);
const { reason, iterations, residual } = await solver.solve(b, u);

console.log(`${reason} after ${iterations} iterations, residual ${residual.toExponential(1)}`);
console.log(`u(0.5) = ${(await u.read())[9].toFixed(6)}; exactly 0.125`);
device.dispose();
