import { CaseError, type KeyPath, type Problem } from "@tenel/cases";

export function refuse(path: KeyPath, message: string): never {
  throw new CaseError([{ path, message }]);
}

export function refuseAny(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new CaseError(problems);
}
