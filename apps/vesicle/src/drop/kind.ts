import type { CaseKind } from "@tenel/cases";
import { checkDrop } from "./check.ts";
import { risingBubble, vesicleInFluid } from "./examples.ts";
import { planDrop } from "./plan.ts";
import { type DropInput, dropSchema } from "./schema.ts";

const kind: CaseKind<DropInput> = {
  name: "drop",
  description: "A drop, a bubble or a vesicle in another fluid, by a level set",
  schema: dropSchema,
  examples: [risingBubble, vesicleInFluid],
  prefersF64: true,
  check: checkDrop,
  plan: planDrop,
};

/** The kind `drop`, with its examples, for `readCase`. */
export const dropKind: CaseKind = kind;
