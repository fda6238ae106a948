import { Owner } from "@tenel/device";
import type { HostMatrix, Triplets } from "../matrices/host-matrix.ts";
import type { CsrData } from "../matrices/pattern.ts";
import { requireRightSide, systemMatrix } from "../matrices/properties.ts";
import {
  checkTolerance,
  type SolveResult,
  type Solver,
  type StopReason,
} from "../methods/iterative-solver.ts";
import { normOf, residualOf } from "./residual.ts";

export interface Refined extends SolveResult {
  /** The best that was found, even if it did not converge. */
  readonly x: Float64Array;
}

/** Solves A x = r roughly, for an r of length 1. */
type Correction = (r: Float64Array) => Promise<Pick<Refined, "x" | "reason" | "iterations">>;

/** Adds corrections for the f64 residual, for as long as each at least halves it. */
export async function refineWith(
  matrix: HostMatrix,
  b: Float64Array,
  tolerance: number,
  correct: Correction,
): Promise<Refined> {
  const reference = normOf(b);
  let [x, r, length, iterations] = [new Float64Array(b.length), b, reference, 0];
  let failure: StopReason | undefined = Number.isFinite(reference) ? undefined : "non-finite";
  while (!failure && length > tolerance * reference) {
    const step = await correct(r.map((value) => value / length));
    const nextX = x.map((value, i) => value + length * step.x[i]);
    const nextR = residualOf(matrix, b, nextX);
    const nextLength = normOf(nextR);
    iterations += step.iterations;
    if (step.reason !== "converged" && step.reason !== "stagnation") failure = step.reason;
    else if (!Number.isFinite(nextLength)) failure = "non-finite";
    else if (nextLength > length / 2) failure = "stagnation";
    if (nextLength < length) [x, r, length] = [nextX, nextR, nextLength];
  }
  const residual = reference === 0 ? 0 : length / reference;
  const reason = failure && !(residual <= tolerance) ? failure : "converged";
  return { x, converged: reason === "converged", reason, iterations, residual };
}

/** As `refine`, for input that has been checked. */
export async function refineOnDevice(
  solver: Solver,
  matrix: HostMatrix,
  b: Float64Array,
  tolerance: number,
): Promise<Refined> {
  const { device, precision, rows } = solver.operator;
  const owner = new Owner();
  try {
    const [right, x] = [0, 1].map(() => owner.own(device.allocate(precision, rows)));
    return await refineWith(matrix, b, tolerance, async (r) => {
      right.write(r);
      x.write(new Float64Array(rows));
      const result = await solver.solve(right, x);
      return { ...result, x: new Float64Array(await x.read()) };
    });
  } finally {
    owner.dispose();
  }
}

/**
 * Gives f64 accuracy from a solver that works in f32, as on WebGPU: the host computes residuals
 * with the f64 `matrix`, and the solver, which holds its rounded copy, finds the corrections.
 */
export async function refine(
  solver: Solver,
  matrix: CsrData | Triplets,
  b: ArrayLike<number>,
  { tolerance = 1e-8 }: { readonly tolerance?: number } = {},
): Promise<Refined> {
  const host = systemMatrix(matrix);
  checkTolerance(tolerance);
  requireRightSide(b, host.rows);
  if (solver.operator.rows !== host.rows) {
    throw new RangeError(
      `the solver has ${solver.operator.rows} rows, but the matrix ${host.rows}`,
    );
  }
  return refineOnDevice(solver, host, new Float64Array(b), tolerance);
}
