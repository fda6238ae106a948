import type { Communicator } from "@tenel/device";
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
  const isCulprit = outcome instanceof SolverError && culprit[0] === rank;
  const own = isCulprit ? JSON.stringify([outcome.reason, outcome.message]) : "";
  const [reason, message] = JSON.parse(await broadcast(communicator, own));
  throw new SolverError(reason, `in the block of rank ${culprit[0]}, ${message}`);
}

/** The text of the one rank that has any. */
async function broadcast(communicator: Communicator, text: string): Promise<string> {
  const length = Float64Array.of(text.length);
  await communicator.allReduce(length, "sum");
  const codes = new Float64Array(length[0]).map((_, at) => text.charCodeAt(at) || 0);
  await communicator.allReduce(codes, "sum");
  return String.fromCharCode(...codes);
}
