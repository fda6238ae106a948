import type { DeviceArray } from "@tenel/device";
import type { BorrowedState, ModelState } from "./model.ts";
import { isShared } from "./shared-array.ts";

export function isOnDevice(value: object): value is DeviceArray {
  return typeof (value as DeviceArray).read === "function";
}

/** The state with each device array read back. In a distributed run every rank gets the whole. */
export async function copyState(state: BorrowedState): Promise<ModelState> {
  const copy = async (value: BorrowedState[string]): Promise<ModelState[string]> => {
    if (typeof value !== "object" || ArrayBuffer.isView(value)) return value;
    if (isShared(value)) return value.share.gather(value.array);
    return isOnDevice(value) ? value.read() : copyState(value);
  };
  const entries: [string, ModelState[string]][] = [];
  for (const [name, value] of Object.entries(state)) entries.push([name, await copy(value)]);
  return Object.fromEntries(entries);
}
