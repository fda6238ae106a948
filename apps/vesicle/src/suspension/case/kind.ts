import type { CaseKind } from "@tenel/cases";
import { checkSuspension } from "./check.ts";
import { vesiclesInShear, vesicleThroughConstriction } from "./examples.ts";
import { planSuspension } from "./plan.ts";
import { type SuspensionInput, suspensionSchema } from "./schema.ts";

const kind: CaseKind<SuspensionInput> = {
  name: "suspension",
  description: "Vesicles that a fluid carries and deforms, by phase fields",
  schema: suspensionSchema,
  examples: [vesiclesInShear, vesicleThroughConstriction],
  prefersF64: true,
  check: checkSuspension,
  plan: planSuspension,
};

/** The kind `suspension`, with its examples, for `readCase`. */
export const suspensionKind: CaseKind = kind;
