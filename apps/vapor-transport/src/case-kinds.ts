import type { CaseKind } from "@tenel/cases";
import { flowKind } from "./flow/kind.ts";
import { vaporKind } from "./vapor/kind.ts";

/** The kinds `flow` and `vapor-transport`, with their examples, for `readCase`. */
export const caseKinds: readonly CaseKind[] = [flowKind, vaporKind];
