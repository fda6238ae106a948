/** A function is outside the kernel language. The message quotes the line and gives the fix. */
export class KernelError extends Error {
  override readonly name = "KernelError";
}

/** Why a device could not do what was asked. */
export type DeviceFailure = "unavailable" | "precision" | "memory" | "disposed" | "lost";

/** A device, or memory on it, cannot be had or is gone. */
export class DeviceError extends Error {
  override readonly name = "DeviceError";
  readonly reason: DeviceFailure;

  constructor(reason: DeviceFailure, message: string) {
    super(message);
    this.reason = reason;
  }
}
