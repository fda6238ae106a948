import { DeviceError } from "@tenel/device";
import { CaseError, type KeyPath, type Problem } from "./problems.ts";

/** Reports a library's refusal, or a lack of memory, at a key of the case. */
export function refuseAt<T>(path: KeyPath, work: () => T, file?: string): T {
  try {
    return work();
  } catch (error) {
    const isMemory = error instanceof DeviceError && error.reason === "memory";
    if (!(isMemory || error instanceof RangeError)) throw error;
    const { message } = error as Error;
    throw new CaseError([{ path, message: file ? `${file}: ${message}` : message }]);
  }
}

export function refuse(path: KeyPath, message: string): never {
  throw new CaseError([{ path, message }]);
}

export function refuseAny(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new CaseError(problems);
}
