import type { Precision } from "@tenel/device";
import { BlowUpError, StepError } from "@tenel/time-stepping";
import type { Fields } from "./fields.ts";
import type { SolveFailure } from "./linear-system.ts";

interface Attempt {
  readonly step: number;
  /** At its end. */
  readonly time: number;
  readonly timeStep: number;
  readonly precision: Precision;
}

/** The error for a step whose solve failed, or whose change was so many times that allowed. */
export function explainFailure(
  failure: SolveFailure | number,
  { step, time, timeStep, precision }: Attempt,
  fields: Fields,
): Error {
  const when = `step ${step} (t = ${Number(time.toPrecision(4))} s)`;
  if (typeof failure === "number") {
    return new StepError(
      `${when} changes a field by ${Number(failure.toPrecision(3))} times what step control ` +
        `allows, even at a length of ${Number(timeStep.toPrecision(3))} s; allow a shorter step or ` +
        "a greater change",
    );
  }
  const { result, place } = failure;
  if (place) {
    const field = fields.names[place.equation];
    const { unit, remedy } = fields.field(field, time);
    return new BlowUpError({
      ...{ step, time, field, unit, value: Number.NaN, position: place.position },
      remedy: `check that the coefficients are finite there, or ${remedy}`,
    });
  }
  const shorter = `use a shorter time step${precision === "f32" ? " or f64" : ""}`;
  const remedy =
    result.reason === "iteration-limit"
      ? `${shorter}, or raise maxIterations`
      : `${shorter}, and give an equation without storage a fixed value somewhere`;
  return new StepError(
    `the linear solve of ${when} ended with "${result.reason}" after ${result.iterations} ` +
      `iterations, at a residual of ${result.residual.toExponential(1)}; ${remedy}`,
  );
}
