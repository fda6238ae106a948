import type { HostMatrix } from "../matrices/host-matrix.ts";
import { SolverError } from "../solver-error.ts";
import { normOf } from "./residual.ts";

/**
 * Refuses a b that is not finite, and the two common systems that plainly have no solution. A
 * large one would otherwise use up every method's iterations.
 */
export function requireSolvable(matrix: HostMatrix, b: Float64Array, tolerance: number): void {
  const { rows, offsets, columnIndices, values } = matrix;
  const bad = b.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) {
    throw new SolverError("non-finite", `b holds ${b[bad]} in row ${bad} (counted from 0)`);
  }
  const allowed = tolerance * normOf(b);
  const [sums, sizes] = [new Float64Array(rows), new Float64Array(rows)];
  for (let row = 0; row < rows; row++) {
    let isEmpty = true;
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      sums[columnIndices[entry]] += values[entry];
      sizes[columnIndices[entry]] += Math.abs(values[entry]);
      isEmpty &&= values[entry] === 0;
    }
    if (isEmpty && Math.abs(b[row]) > allowed) {
      const message = `row ${row} (counted from 0) of the matrix is zero, but that of b is not`;
      throw new SolverError("singular", message);
    }
  }
  const isBalanced = sums.every((sum, at) => Math.abs(sum) <= Number.EPSILON * sizes[at]);
  const total = b.reduce((sum, value) => sum + value, 0);
  if (isBalanced && Math.abs(total) > Math.max(allowed, 1e-12 * normOf(b)) * Math.sqrt(rows)) {
    throw new SolverError(
      "singular",
      "the equations add up to zero but b does not, as in a pure Neumann problem with a net " +
        "source; fix the value of one unknown, or balance b",
    );
  }
}
