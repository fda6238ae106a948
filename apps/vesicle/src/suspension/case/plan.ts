import { CaseError, type CasePlan, type PlanContext, refuse, refuseAt } from "@tenel/cases";
import { type MembraneMaterial, requireMaterial } from "@tenel/phase-field";
import { ellipsoidStart } from "../../fluid/ellipsoid-start.ts";
import { flowOptions } from "../../fluid/flow-options.ts";
import { planFluid } from "../../fluid/plan.ts";
import { materialOf } from "../membrane-start.ts";
import { Suspension } from "../suspension.ts";
import { checkStarts } from "./check-starts.ts";
import { SuspensionRun } from "./run.ts";
import type { SuspensionInput } from "./schema.ts";
import { describeSteps } from "./steps.ts";

/** On the device, and on the host for a checkpoint. */
const valuesPerSite = { perAxis: 24, perVesicle: 8, besides: 16 };

export async function planSuspension(
  input: SuspensionInput,
  context: PlanContext,
): Promise<CasePlan> {
  const { fluid, membrane, vesicles, time, domain } = input;
  const { perAxis, perVesicle, besides } = valuesPerSite;
  const bytesPerSite = 8 * (perAxis * domain.min.length + perVesicle * vesicles.length + besides);
  const plan = await planFluid(input, context, { bytesPerSite, isSpectral: true });
  const { grid } = plan;
  const material = materialOf(grid, { ...fluid, membrane });
  refuseAt(["membrane", "interfaceWidth"], () => requireMaterial(grid, material));
  requireWeakAdhesion(material, vesicles.length);
  const starts = vesicles.map(ellipsoidStart);
  const problems = checkStarts(starts, plan, material.interfaceWidth);
  if (problems.length > 0) throw new CaseError(problems);
  const stepping = describeSteps(input, plan, material, starts);
  return {
    facts: {
      ...plan.facts,
      interfaceWidth: { label: "Interface width", value: material.interfaceWidth, unit: "m" },
      mobility: { label: "Mobility", value: material.mobility, unit: "1/(Pa s)" },
      reducedVolumes: { label: "Reduced volumes", value: starts.map((each) => each.reducedVolume) },
      ...stepping.facts,
    },
    notes: [...plan.notes, ...stepping.notes],
    bytes: plan.bytes,
    sizeKey: plan.sizeKey,
    start() {
      const shapes = Object.fromEntries(starts.map((start) => [start.name, start]));
      const options = { ...fluid, ...flowOptions(plan), membrane, maxTimeStep: time.step };
      const model = new Suspension(context.device, grid, { ...options, vesicles: shapes });
      return new SuspensionRun(model, input, plan, material);
    },
  };
}

/** Beyond this, all fields gain energy by leaving −1 together, anywhere in the outer fluid. */
function requireWeakAdhesion(
  { adhesion, rigidity, interfaceWidth }: MembraneMaterial,
  count: number,
): void {
  const most = (2 * rigidity) / ((count - 1) * interfaceWidth ** 2);
  if (adhesion < most) return;
  const message =
    `an adhesion of ${adhesion} J/m² would dissolve ${count} membranes of this rigidity and ` +
    `interface width; use ${(most / 2).toPrecision(2)} J/m² or less, or a thinner interface`;
  refuse(["membrane", "adhesion"], message);
}
