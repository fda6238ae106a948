/** Why a matrix cannot be factored, or solved with at all. */
export type FailureReason =
  | "not-square"
  | "non-finite"
  | "not-symmetric"
  | "not-positive-definite"
  | "zero-pivot"
  | "singular";

/** Thrown by a set-up that the matrix does not allow. Iterations return their failures instead. */
export class SolverError extends RangeError {
  override readonly name = "SolverError";
  readonly reason: FailureReason;

  constructor(reason: FailureReason, message: string) {
    super(message);
    this.reason = reason;
  }
}

export function requireSquare(shape: {
  readonly rows: number;
  readonly columns: number;
  readonly ghostColumns?: number;
}): void {
  const columns = shape.columns - (shape.ghostColumns ?? 0);
  if (shape.rows === columns) return;
  throw new SolverError("not-square", `a ${shape.rows} × ${columns} matrix is not square`);
}

export function requireCount(name: string, value: number, least: number): void {
  if (Number.isInteger(value) && value >= least) return;
  throw new RangeError(`${name} must be a whole number from ${least} up, not ${value}`);
}
