import { firstGiven } from "@tenel/device";
import type { SparseMatrix } from "../matrices/sparse-matrix.ts";
import { SolverError } from "../solver-error.ts";

/**
 * Runs a set-up on this rank's block of a matrix. If that throws a `SolverError` on any rank, all
 * throw the first such rank's, so that none is left waiting in a solve.
 */
export async function setUpTogether<T>(matrix: SparseMatrix, setUp: () => Promise<T>): Promise<T> {
  const { communicator } = matrix.device;
  if (!matrix.links || communicator.size === 1) return setUp();
  const outcome = await setUp().catch((error) => {
    if (error instanceof SolverError) return error;
    throw error;
  });
  const own = outcome instanceof SolverError ? outcome : undefined;
  const first = await firstGiven(communicator, own && { reason: own.reason, message: own.message });
  if (!first) return outcome as T;
  const { reason, message } = first.value;
  throw new SolverError(reason, `in the block of rank ${first.rank}, ${message}`);
}
