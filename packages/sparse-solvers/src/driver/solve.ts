import { createDevice, type Device, Owner } from "@tenel/device";
import { SparseCholesky } from "../direct/sparse-cholesky.ts";
import { SparseLU } from "../direct/sparse-lu.ts";
import { CsrMatrix } from "../matrices/csr-matrix.ts";
import { type HostMatrix, type Triplets, toHostMatrix } from "../matrices/host-matrix.ts";
import type { CsrData } from "../matrices/pattern.ts";
import { requireFinite, requireRightSide } from "../matrices/properties.ts";
import { checkTolerance, type StopReason } from "../methods/iterative-solver.ts";
import { requireBlocks } from "../preconditioners/block-jacobi.ts";
import { type FailureReason, requireCount, requireSquare, SolverError } from "../solver-error.ts";
import { type DirectName, iterativeMethods, preconditioners } from "./catalogue.ts";
import { type Attempt, type Choice, checkChoice, plan } from "./plan.ts";
import { type Refined, refineOnDevice, refineWith } from "./refinement.ts";
import { normOf } from "./residual.ts";
import { requireSolvable } from "./solvability.ts";

export interface SolveOptions extends Choice {
  /** Of ‖b - A x‖ / ‖b‖. 1e-8 by default, on every back end. */
  readonly tolerance?: number;
  /** Of each iterative solve. */
  readonly maxIterations?: number;
  /** The unknowns of a node, for `amg` and `block-jacobi`. 1 by default. */
  readonly blockSize?: number;
  /** For iterative methods. By default one is opened when it is needed, and closed again. */
  readonly device?: Device;
}

/** `method` and `preconditioner` are those that gave x, unless the input was refused. */
export interface Solution extends Omit<Refined, "reason">, Choice {
  readonly reason: StopReason | FailureReason;
  /** The reason in words, with a remedy. */
  readonly message: string;
}

interface Problem extends Required<Pick<SolveOptions, "tolerance" | "blockSize">> {
  readonly matrix: HostMatrix;
  readonly b: Float64Array;
  readonly maxIterations: number | undefined;
}

const messages: Record<StopReason, string> = {
  converged: "the residual is within the tolerance",
  "iteration-limit": "the iterations ran out; allow more, or use a stronger preconditioner",
  stagnation: "the residual no longer falls; loosen the tolerance, or use another method",
  breakdown: "the method would divide by zero; use another, such as gmres or lu",
  divergence: "the residual grows without bound; use a Krylov method, such as gmres",
  "non-finite": "the numbers overflowed; scale the system, or use another method",
};

/** A condition number at which rounding may have made the last pivot. */
const singularCondition = 1e14;

/** What f32 iterations are asked for, before the host takes the residual in f64. */
const singleTolerance = 1e-4;

/**
 * Solves A x = b in f64, from and to host arrays. It chooses whatever the options leave open, and
 * tries something else if that fails. A system that it cannot solve gives a reason, not an error.
 */
export async function solve(
  data: CsrData | Triplets,
  b: ArrayLike<number>,
  options: SolveOptions = {},
): Promise<Solution> {
  const { tolerance = 1e-8, blockSize = 1, maxIterations } = options;
  const matrix = toHostMatrix(data);
  checkChoice(options);
  checkTolerance(tolerance);
  requireCount("maxIterations", maxIterations ?? 0, 0);
  requireBlocks(matrix.rows, blockSize);
  requireRightSide(b, matrix.rows);
  const problem = { matrix, b: new Float64Array(b), tolerance, blockSize, maxIterations };
  const owner = new Owner();
  let { device } = options;
  const carryOut = async (attempt: Attempt): Promise<Solution> => {
    const { method } = attempt;
    if (method === "lu" || method === "cholesky") return solveDirectly(problem, method);
    device ??= owner.own(await createDevice());
    return solveIteratively(problem, device, { ...attempt, method });
  };
  try {
    requireSquare(matrix);
    requireFinite(matrix);
    requireSolvable(matrix, problem.b, tolerance);
    let best: Solution | undefined;
    for (const attempt of plan(matrix, options)) {
      const { method, preconditioner } = attempt;
      const outcome = await carryOut(attempt).catch((error) => refusal(error, matrix));
      // LU comes last, and knows best why there is no solution.
      const isBetter = !best || method === "lu" || outcome.residual <= best.residual;
      if (isBetter) best = { ...outcome, method, preconditioner };
      if (outcome.converged) break;
    }
    return best as Solution;
  } catch (error) {
    return refusal(error, matrix);
  } finally {
    owner.dispose();
  }
}

function refusal(error: unknown, { columns }: HostMatrix): Solution {
  if (!(error instanceof SolverError)) throw error;
  const { reason, message } = error;
  const residual = reason === "non-finite" ? Number.NaN : 1;
  const x = new Float64Array(columns);
  return { x, converged: false, reason, message, iterations: 0, residual };
}

async function solveDirectly(problem: Problem, method: DirectName): Promise<Solution> {
  const { matrix, b, tolerance } = problem;
  let gain = 0;
  const solveWith = async (factors: SparseLU | SparseCholesky): Promise<Solution> => {
    const result = await refineWith(matrix, b, tolerance, async (r) => {
      const x = factors.solve(r);
      gain = Math.max(gain, normOf(x));
      return { x, reason: "converged", iterations: 1 };
    });
    return { ...result, message: messages[result.reason] };
  };
  if (method === "cholesky") return solveWith(new SparseCholesky(matrix));
  const factors = new SparseLU(matrix, { allowSingular: true });
  const result = await solveWith(factors);
  if (result.converged) return result;
  const isDeficient = factors.rank < matrix.rows;
  if (isDeficient) {
    // In a badly scaled matrix, a pivot that looks like rounding may be real.
    const retry = await solveWith(new SparseLU(matrix, { allowSingular: true, zeroPivot: 0 }));
    if (retry.converged) return retry;
  } else if (result.reason !== "stagnation" || gain * normOf(matrix.values) < singularCondition) {
    return result;
  }
  const degree = isDeficient ? `rank ${factors.rank} in ${matrix.rows}` : "to working precision";
  const message = `the matrix is singular (${degree}), and b is not in its range; check the equations`;
  return { ...result, reason: "singular", message };
}

async function solveIteratively(
  { matrix, b, tolerance, blockSize, maxIterations }: Problem,
  device: Device,
  attempt: Attempt & { readonly method: keyof typeof iterativeMethods },
): Promise<Solution> {
  const owner = new Owner();
  try {
    const operator = owner.own(new CsrMatrix(device, matrix));
    const preconditioner = await preconditioners[attempt.preconditioner](operator, blockSize);
    if (preconditioner) owner.own(preconditioner);
    const solver = iterativeMethods[attempt.method](operator, {
      preconditioner,
      tolerance: operator.precision === "f64" ? tolerance : Math.max(tolerance, singleTolerance),
      maxIterations: maxIterations ?? attempt.maxIterations,
    });
    const result = await refineOnDevice(owner.own(solver), matrix, b, tolerance);
    return { ...result, message: messages[result.reason] };
  } finally {
    owner.dispose();
  }
}
