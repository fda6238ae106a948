/** MPI could not be started, or one of its calls failed. */
export class MpiError extends Error {
  override readonly name: string = "MpiError";
}
