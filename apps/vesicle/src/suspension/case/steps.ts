import { brief, type Fact, fastestGiven } from "@tenel/cases";
import { type MembraneMaterial, relaxationTime, stableStep } from "@tenel/phase-field";
import type { EllipsoidStart } from "../../fluid/ellipsoid-start.ts";
import type { FluidPlan } from "../../fluid/plan.ts";
import { defaultMobility } from "../membrane-start.ts";
import { courantNumber } from "../suspension.ts";
import type { SuspensionInput } from "./schema.ts";

/** A run of more steps is told why, even if its step is the default. */
const manySteps = 1e5;
const byFlow = `so that the flow moves a membrane by no more than ${courantNumber} spacings in a step`;

/** As things stand at the start. The model finds its limits anew in every step. */
export function describeSteps(
  input: SuspensionInput,
  { grid, bodies, fastest }: FluidPlan,
  material: MembraneMaterial,
  starts: readonly EllipsoidStart[],
): { facts: Record<string, Fact>; notes: string[] } {
  const { density, dynamicViscosity: viscosity } = input.fluid;
  const { end, step } = input.time;
  const strains = starts.map(({ area, squaredCurvature }) => {
    const bendingEnergy = (material.rigidity * squaredCurvature) / 2;
    return { area, areaTarget: area, tension: 0, bendingEnergy, squaredCurvature };
  });
  const crossing = (speed: number): number => (courantNumber * grid.spacing) / speed;
  const longest = (changed: MembraneMaterial): number =>
    Math.min(step ?? relaxationTime(changed), stableStep(grid, changed, strains, viscosity));
  const wanted = step ?? relaxationTime(material);
  const convection = crossing(fastestGiven(input, grid, bodies, 0));
  const timeStep = Math.min(convection, longest(material));
  const isAsked = timeStep === step;
  const limitedBy = isAsked ? "time.step" : timeStep === convection ? "convection" : "membranes";
  const steps = Math.ceil((end / timeStep) * (1 - 1e-9));

  const notes: string[] = [];
  if (step === undefined ? timeStep < wanted / 10 || steps > manySteps : !isAsked) {
    const subject = step === undefined ? "the time step is only" : "time.step is reduced to";
    const reason = limitedBy === "convection" ? byFlow : byMembranes(material, viscosity, longest);
    notes.push(`${subject} ${timeStep.toPrecision(2)} s, ${reason}`);
  }
  if (timeStep > 3 * crossing(fastest)) {
    notes.push(
      `the given speeds rise to ${brief(fastest)} m/s, and a step follows them only afterwards; ` +
        `if they jump, give a time.step of ${crossing(fastest).toPrecision(2)} s`,
    );
  }
  const { radius } = starts[0];
  return {
    facts: {
      ...(fastest > 0 && {
        reynoldsNumber: {
          label: "Reynolds number, ρUD/η",
          value: (density * fastest * 2 * radius) / viscosity,
        },
        capillaryNumber: {
          label: "Capillary number, ηUR²/κ",
          value: (viscosity * fastest * radius ** 2) / material.rigidity,
        },
      }),
      timeStep: { label: "Time step, as first estimated", value: timeStep, unit: "s" },
      limitedBy: { label: "Limited by", value: limitedBy },
      steps: { label: "Steps of that length", value: steps },
    },
    notes,
  };
}

/** It names the key that lengthens the step most, when it is changed tenfold or to its default. */
function byMembranes(
  material: MembraneMaterial,
  viscosity: number,
  longest: (changed: MembraneMaterial) => number,
): string {
  const changes = [
    ["areaModulus", 0.1],
    ["adhesion", 0.1],
    ["mobility", 0.1],
    ["mobility", Math.max(10, defaultMobility(viscosity) / material.mobility)],
  ] as const;
  const steps = changes.map(([key, by]) => longest({ ...material, [key]: by * material[key] }));
  const [key, by] = changes[steps.indexOf(Math.max(...steps))];
  const remedy = `a ${by < 1 ? "lower" : "higher"} membrane.${key}, or a wider interface`;
  return `since the membranes would oscillate in longer ones; ${remedy}, allows more`;
}
