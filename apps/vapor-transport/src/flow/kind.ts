import { type CaseKind, checkDomain } from "@tenel/cases";
import { car } from "../examples/car.ts";
import { cavity } from "../examples/cavity.ts";
import { cylinder } from "../examples/cylinder.ts";
import { latticeSizeKey } from "./lattice-options.ts";
import { planFlow } from "./plan.ts";
import { FlowRun } from "./run.ts";
import { type FlowInput, flowSchema } from "./schema.ts";

const kind: CaseKind<FlowInput> = {
  name: "flow",
  description: "Incompressible flow around bodies, by the lattice Boltzmann method",
  schema: flowSchema,
  examples: [cavity, cylinder, car],
  distributes: true,
  check: checkDomain,
  async plan(input, context) {
    const { device } = context;
    const plan = await planFlow(input, context);
    const { facts, notes, bytes } = plan;
    return { facts, notes, bytes, sizeKey: latticeSizeKey, start: () => new FlowRun(device, plan) };
  },
};

/** The kind `flow`, with its examples, for `readCase`. */
export const flowKind: CaseKind = kind;
