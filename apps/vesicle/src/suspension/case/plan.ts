import {
  CaseError,
  type CasePlan,
  type Fact,
  fastestGiven,
  type PlanContext,
  refuseAt,
} from "@tenel/cases";
import {
  type MembraneMaterial,
  relaxationTime,
  requireMaterial,
  stableStep,
} from "@tenel/phase-field";
import { type EllipsoidStart, ellipsoidStart } from "../../fluid/ellipsoid-start.ts";
import { flowOptions } from "../../fluid/flow-options.ts";
import { type FluidPlan, planFluid } from "../../fluid/plan.ts";
import { materialOf } from "../membrane-start.ts";
import { courantNumber, Suspension } from "../suspension.ts";
import { checkStarts } from "./check-starts.ts";
import { SuspensionRun } from "./run.ts";
import type { SuspensionInput } from "./schema.ts";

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
      const options = { ...fluid, ...flowOptions(plan), membrane, timeStep: time.step };
      const model = new Suspension(context.device, grid, { ...options, vesicles: shapes });
      return new SuspensionRun(model, input, plan, material.interfaceWidth);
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
  throw new CaseError([{ path: ["membrane", "adhesion"], message }]);
}

/** As things stand at the start. The model finds its limits anew in every step. */
function describeSteps(
  input: SuspensionInput,
  { grid, bodies }: FluidPlan,
  material: MembraneMaterial,
  starts: readonly EllipsoidStart[],
): { facts: Record<string, Fact>; notes: string[] } {
  const { density, dynamicViscosity: viscosity } = input.fluid;
  const { end, step } = input.time;
  const strains = starts.map(({ area, squaredCurvature }) => {
    const bendingEnergy = (material.rigidity * squaredCurvature) / 2;
    return { area, areaTarget: area, tension: 0, bendingEnergy, squaredCurvature };
  });
  const speed = fastestGiven(input, grid, bodies, 0);
  const byFlow = (courantNumber * grid.spacing) / speed;
  const byMembranes = stableStep(grid, material, strains, viscosity);
  const wanted = step ?? relaxationTime(material);
  const timeStep = Math.min(wanted, byFlow, byMembranes);
  const { radius } = starts[0];
  const reason =
    timeStep === byFlow
      ? `so that the flow moves a membrane by no more than ${courantNumber} spacings in a step`
      : "since the membranes would oscillate in longer ones; a lower membrane.areaModulus, or a wider interface, allows more";
  const isNoted = step === undefined ? timeStep < wanted / 10 : timeStep < wanted;
  const subject = step === undefined ? "the time step" : "time.step";
  return {
    facts: {
      timeStep: { label: "Time step, as first estimated", value: timeStep, unit: "s" },
      steps: { label: "Steps of that length", value: Math.ceil((end / timeStep) * (1 - 1e-9)) },
      ...(speed > 0 && {
        reynoldsNumber: {
          label: "Reynolds number, ρUR/η",
          value: (density * speed * radius) / viscosity,
        },
        capillaryNumber: {
          label: "Capillary number, ηUR²/κ",
          value: (viscosity * speed * radius ** 2) / material.rigidity,
        },
      }),
    },
    notes: isNoted ? [`${subject} is reduced to ${timeStep.toPrecision(2)} s, ${reason}`] : [],
  };
}
