/** A step could not be taken. The message gives the reason and the remedy. */
export class StepError extends Error {
  override readonly name = "StepError";
}
