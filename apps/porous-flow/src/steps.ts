import type { Fact, Problem } from "@tenel/cases";
import type { StepControl } from "@tenel/mhfem";
import { isCompressible } from "./conditions.ts";
import type { PorousInput } from "./schema.ts";
import { checkSnapshots, snapshotTimes } from "./snapshot-times.ts";

/** How a run gets to its end. */
export interface Steps {
  readonly end: number;
  readonly first: number;
  readonly control: StepControl | undefined;
  readonly facts: Readonly<Record<string, Fact>>;
}

const defaultSaturationChange = 0.05;
/** The defaults of step control, as shares of the run. */
const shares = { first: 1e-4, longest: 0.01 };

interface FirstStep {
  readonly step?: number;
  readonly control?: { readonly minStep?: number; readonly maxStep?: number };
}

export function checkFirstStep({ step, control = {} }: FirstStep): Problem[] {
  const { minStep = 0, maxStep = Infinity } = control;
  if (minStep > maxStep) {
    const message = `minStep ${minStep} s is above maxStep ${maxStep} s; swap them`;
    return [{ path: ["time", "control"], message }];
  }
  if (step === undefined || (step >= minStep && step <= maxStep)) return [];
  const bound = step < minStep ? `below minStep ${minStep}` : `above maxStep ${maxStep}`;
  const message = `the first step, ${step} s, is ${bound} s; change one of them`;
  return [{ path: ["time", "step"], message }];
}

export function checkTime(input: PorousInput): Problem[] {
  const { time } = input;
  const { every } = input.output;
  if (!time) return [];
  const problems = checkFirstStep(time);
  if (time.control?.pressureChange !== undefined && !isCompressible(input)) {
    const message =
      "the pressure of an incompressible flow jumps however short a step is; remove " +
      "pressureChange, and limit the steps by maxStep";
    problems.push({ path: ["time", "control", "pressureChange"], message });
  }
  return [...problems, ...checkSnapshots(time.end, every)];
}

/** A steady flow is one step of 1 s, so that its masses are those of one second. */
export function planSteps(input: PorousInput): Steps {
  const { time, output } = input;
  if (!time) {
    const facts = { stepping: { label: "Steps", value: "steady" } };
    return { end: 1, first: 1, control: undefined, facts };
  }
  const { end, step, control } = time;
  if (step !== undefined && !control) {
    const facts = {
      stepping: { label: "Steps", value: "fixed" },
      timeStep: { label: "Time step", value: step, unit: "s" },
      steps: { label: "Number of steps", value: Math.ceil((end / step) * (1 - 1e-9)) },
    };
    return {
      end,
      first: step,
      control: { minTimeStep: step, maxTimeStep: step, stops: [end] },
      facts,
    };
  }
  const { minStep, maxStep, stops: given = [] } = control ?? {};
  const longest = maxStep ?? Math.max(shares.longest * end, step ?? 0, minStep ?? 0);
  const first = step ?? Math.max(Math.min(shares.first * end, longest), minStep ?? 0);
  const stops = [...snapshotTimes(end, output.every), ...given];
  const facts = {
    stepping: { label: "Steps", value: "controlled" },
    timeStep: { label: "First time step", value: first, unit: "s" },
    maxStep: { label: "Longest time step", value: longest, unit: "s" },
  };
  const maxChange = changesOf(input);
  return {
    end,
    first,
    control: { minTimeStep: minStep, maxTimeStep: longest, maxChange, stops },
    facts,
  };
}

function changesOf(input: PorousInput): Record<string, number> {
  if (input.model === "two-phase") {
    return { wettingSaturation: input.time.control?.saturationChange ?? defaultSaturationChange };
  }
  const pressure = input.time?.control?.pressureChange;
  return pressure ? { pressure } : {};
}
