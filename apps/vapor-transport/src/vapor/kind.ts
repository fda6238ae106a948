import type { CaseKind } from "@tenel/cases";
import { windTunnels } from "../examples/wind-tunnel.ts";
import { checkVapor } from "./check.ts";
import { planVapor } from "./plan.ts";
import { type VaporInput, vaporSchema } from "./schema.ts";

const kind: CaseKind<VaporInput> = {
  name: "vapor-transport",
  description: "A flow that carries water vapor, by coupled LBM and MHFEM",
  schema: vaporSchema,
  examples: windTunnels,
  distributes: true,
  check: checkVapor,
  plan: planVapor,
};

/** The kind `vapor-transport`, with its examples, for `readCase`. */
export const vaporKind: CaseKind = kind;
