/** When, where and why a flow cannot go on. */
export interface GasFlowStop {
  /** In s. */
  readonly time: number;
  /** In m. */
  readonly position: readonly number[];
  /** Such as "the pressure falls to zero". */
  readonly reason: string;
  readonly remedy: string;
}

/** A number as messages give it. */
export const brief = (value: number): number => Number(value.toPrecision(5));

/** A flow has reached a state that no gas can have, or cannot meet its boundary values. */
export class GasFlowError extends Error implements GasFlowStop {
  override readonly name = "GasFlowError";
  readonly time: number;
  readonly position: readonly number[];
  readonly reason: string;
  readonly remedy: string;

  /** `place` is the position in words, where its coordinates alone say too little. */
  constructor(
    { time, position, reason, remedy }: GasFlowStop,
    place = `(${position.map(brief).join(", ")}) m`,
  ) {
    super(`the flow stops at t = ${brief(time)} s, at ${place}: ${reason}; ${remedy}`);
    this.time = time;
    this.position = position;
    this.reason = reason;
    this.remedy = remedy;
  }
}
