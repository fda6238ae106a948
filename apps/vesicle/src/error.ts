/** There is no shape that answers the request. The message says why, and what to ask instead. */
export class VesicleError extends Error {
  override readonly name = "VesicleError";
  /** The option to change, such as "spacing", if the fault lies with one. */
  readonly option: string | undefined;

  constructor(message: string, option?: string) {
    super(message);
    this.option = option;
  }
}
