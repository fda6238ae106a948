import type { CaseKind } from "@tenel/cases";
import { checkPorous } from "./check.ts";
import { mcWhorterSunada } from "./examples/mcwhorter-sunada.ts";
import { naplLens } from "./examples/napl-lens.ts";
import { planPorous } from "./plan.ts";
import { type PorousInput, porousSchema } from "./schema.ts";

const kind: CaseKind<PorousInput> = {
  name: "porous",
  description: "Flow in a porous medium, by the mixed-hybrid finite element method",
  schema: porousSchema,
  examples: [mcWhorterSunada, naplLens],
  precision: ({ model }) => (model === "darcy" ? undefined : "f64"),
  prefersF64: true,
  distributes: true,
  check: checkPorous,
  plan: planPorous,
};

/** The kind `porous`, with its examples, for `readCase`. */
export const porousKind: CaseKind = kind;
