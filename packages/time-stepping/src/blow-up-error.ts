/** Where and when a solution was found to have blown up. */
export interface BlowUp {
  readonly step: number;
  /** In s. */
  readonly time: number;
  readonly field: string;
  /** In m. */
  readonly position: readonly number[];
  /** The field's magnitude there; it may be NaN or infinite. */
  readonly value: number;
  readonly unit: string;
  readonly remedy: string;
}

const brief = (value: number): number => Number(value.toPrecision(4));

/** A field of a model is not finite, or is beyond its limit. */
export class BlowUpError extends Error implements BlowUp {
  override readonly name = "BlowUpError";
  readonly step: number;
  readonly time: number;
  readonly field: string;
  readonly position: readonly number[];
  readonly value: number;
  readonly unit: string;
  readonly remedy: string;

  constructor({ step, time, field, position, value, unit, remedy }: BlowUp) {
    const amount = Number.isFinite(value) ? `${brief(value)} ${unit}`.trim() : value;
    super(
      `the solution blew up by step ${step} (t = ${brief(time)} s): ${field} is ${amount} at ` +
        `(${position.map(brief).join(", ")}) m; ${remedy}`,
    );
    this.step = step;
    this.time = time;
    this.field = field;
    this.position = position;
    this.value = value;
    this.unit = unit;
    this.remedy = remedy;
  }
}
