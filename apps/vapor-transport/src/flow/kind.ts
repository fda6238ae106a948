import type { CaseKind } from "@tenel/cases";
import { checkFlow } from "./check.ts";
import { latticeSizeKey, planFlow } from "./plan.ts";
import { FlowRun } from "./run.ts";
import { type FlowInput, flowSchema } from "./schema.ts";

export const flowKind: CaseKind<FlowInput> = {
  name: "flow",
  description: "Incompressible flow around bodies, by the lattice Boltzmann method",
  schema: flowSchema,
  examples: [],
  check: checkFlow,
  plan(input, { device }) {
    const plan = planFlow(input, device);
    const { facts, notes, bytes } = plan;
    return { facts, notes, bytes, sizeKey: latticeSizeKey, start: () => new FlowRun(device, plan) };
  },
};
