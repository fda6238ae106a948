import type { CaseKind } from "@tenel/cases";
import { caseKinds } from "@tenel/vapor-transport";

export const builtInKinds: readonly CaseKind[] = [...caseKinds];
