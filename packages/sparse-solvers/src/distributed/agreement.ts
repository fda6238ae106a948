import { valueOfRank } from "@tenel/device";
import type { SparseMatrix } from "../matrices/sparse-matrix.ts";
import { SolverError } from "../solver-error.ts";

/**
 * Runs a set-up on this rank's block of a matrix. If that throws a `SolverError` on any rank, all
 * throw the first such rank's, so that none is left waiting in a solve.
 */
export async function setUpTogether<T>(matrix: SparseMatrix, setUp: () => Promise<T>): Promise<T> {
  const { communicator } = matrix.device;
  const { rank, size } = communicator;
  if (!matrix.links || size === 1) return setUp();
  const outcome = await setUp().catch((error) => {
    if (error instanceof SolverError) return error;
    throw error;
  });
  const culprit = Float64Array.of(outcome instanceof SolverError ? rank : size);
  await communicator.allReduce(culprit, "min");
  if (culprit[0] === size) return outcome as T;
  const own = outcome instanceof SolverError ? outcome : undefined;
  const told = own && { reason: own.reason, message: own.message };
  const { reason, message } = await valueOfRank(communicator, culprit[0], told);
  throw new SolverError(reason, `in the block of rank ${culprit[0]}, ${message}`);
}
