import { type Json, percent } from "@tenel/cases";
import type { ModelState, Stateful } from "@tenel/time-stepping";
import type { DropMeasures } from "./model/measures.ts";
import { describeReduction, type Limit } from "./notes.ts";

/** What passes without a warning: shares of the start, and a radius of curvature in spacings. */
const allowed = { stretch: 0.01, correction: 0.01, radius: 3 };

/** The extremes among the samples of a run. */
export class Extremes implements Stateful {
  /** `volume` and `area` are those of the first sample. */
  #seen = {
    ...{ volume: 0, area: 0, stretch: 0, correction: 0, curvature: 0 },
    ...{ sphericity: 0, sphericityTime: 0, speed: 0, speedTime: 0 },
    ...({ timeStep: Number.MAX_VALUE, limitedBy: "maxTimeStep" } as Limit),
  };
  readonly #promisedStep: number;

  /** Steps that fall below `promisedStep`, in s, get a warning. */
  constructor(promisedStep = 0) {
    this.#promisedStep = promisedStep;
  }

  add(now: DropMeasures, { timeStep, limitedBy }: Limit, time: number): void {
    const seen = this.#seen;
    const { volume, area, sphericity } = now;
    if (seen.volume === 0) Object.assign(seen, { volume, area, sphericity });
    const speed = Math.hypot(...now.velocity);
    seen.stretch = Math.max(seen.stretch, Math.abs(area / seen.area - 1));
    seen.correction = Math.max(seen.correction, Math.abs(now.volumeCorrection));
    seen.curvature = Math.max(seen.curvature, now.largestCurvature);
    if (sphericity < seen.sphericity) Object.assign(seen, { sphericity, sphericityTime: time });
    if (speed > seen.speed) Object.assign(seen, { speed, speedTime: time });
    if (timeStep < seen.timeStep) Object.assign(seen, { timeStep, limitedBy });
  }

  /** Entries of summary.json. */
  summary({ volume, area }: DropMeasures): Record<string, Json> {
    const seen = this.#seen;
    return {
      volumeChange: volume / seen.volume - 1,
      areaChange: area / seen.area - 1,
      minSphericity: { value: seen.sphericity, time: seen.sphericityTime },
      maxDropSpeed: { value: seen.speed, time: seen.speedTime },
    };
  }

  warnings(spacing: number, fixedArea = false): string[] {
    const { stretch, correction, curvature, timeStep } = this.#seen;
    const radius = 1 / (curvature * spacing);
    return [
      radius < allowed.radius &&
        `the interface's radius of curvature fell to ${radius.toPrecision(2)} spacings, so the ` +
          "grid shaped its sharpest parts; use a smaller spacing",
      correction > allowed.correction &&
        `up to ${percent(correction)} of the volume had to be put back; use a smaller spacing`,
      fixedArea &&
        stretch > allowed.stretch &&
        `the fixed area changed by up to ${percent(stretch)}; use a shorter time.step`,
      timeStep < this.#promisedStep && `later in the run, ${describeReduction(this.#seen)}`,
    ].filter((warning) => warning !== false);
  }

  async saveState(): Promise<ModelState> {
    return { ...this.#seen };
  }

  restoreState(state: ModelState): void {
    Object.assign(this.#seen, state);
  }
}
