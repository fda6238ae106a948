/** There is no shape that answers the request. The message says why, and what to ask instead. */
export class VesicleError extends Error {
  override readonly name = "VesicleError";
}
