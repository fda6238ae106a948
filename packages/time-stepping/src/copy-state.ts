import type { DeviceArray } from "@tenel/device";
import type { BorrowedState, ModelState } from "./model.ts";

export function isOnDevice(value: object): value is DeviceArray {
  return typeof (value as DeviceArray).read === "function";
}

/** The state with each device array read back. */
export async function copyState(state: BorrowedState): Promise<ModelState> {
  const entries = Object.entries(state).map(async ([name, value]) => {
    if (typeof value !== "object" || ArrayBuffer.isView(value)) return [name, value];
    return [name, await (isOnDevice(value) ? value.read() : copyState(value))];
  });
  return Object.fromEntries(await Promise.all(entries));
}
