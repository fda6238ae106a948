import { getSystemErrorMap } from "node:util";

export const exitCodes = { finished: 0, failed: 1, refused: 2, interrupted: 130 } as const;

/** The command cannot be carried out as it was given. Nothing has been computed or written. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** A result could not be written. */
export class OutputError extends Error {
  override readonly name = "OutputError";
}

/** A checkpoint could not be written. Nothing is wrong with the model. */
export class UnsavedCheckpoint extends Error {
  override readonly name = "UnsavedCheckpoint";
}

/** The user stopped a command before it had any results. */
export class Interruption extends Error {
  override readonly name = "Interruption";
}

// Errors go by name, so that no command loads a package only for its error, and since ranks pass on
// no more than that.
const badInput = ["UsageError", "CaseError", "FileFormatError", "VesicleError", "CheckpointError"];
const foreseen = [
  ...badInput,
  "OutputError",
  "UnsavedCheckpoint",
  "MpiError",
  "Interruption",
  "BlowUpError",
  "StepError",
  "GasFlowError",
  "DeviceError",
  "KernelError",
];

/** How a command has ended if it throws this. */
export function statusOf(error: unknown): keyof typeof exitCodes {
  if (error instanceof Interruption) return "interrupted";
  return error instanceof Error && badInput.includes(error.name) ? "refused" : "failed";
}

/** The message of a failure that is foreseen. Any other is a defect, and needs its stack. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return foreseen.includes(error.name) ? error.message : `${error.stack}`;
}

/** Why a call to the file system failed, such as "permission denied". */
export function systemReason(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}
