import type { Communicator } from "@tenel/device";

/** What each rank finds by its own clock and signals, but all must act on after the same step. */
export interface Wishes {
  readonly stops: boolean;
  readonly saves: boolean;
}

const aimedMilliseconds = 50;
const mostStepsBetween = 100;

/** Makes ranks decide alike. Each vote makes all wait, so quick steps share one. */
export class Agreement {
  readonly #communicator: Communicator;
  #stepsBetween = 1;
  #stepsLeft = 1;
  #votedAt = performance.now();

  constructor(communicator: Communicator) {
    this.#communicator = communicator;
  }

  /** Called once before the first step and after each. A wish of any rank counts for all. */
  async on({ stops, saves }: Wishes): Promise<Wishes> {
    if (--this.#stepsLeft > 0) return { stops: false, saves: false };
    const votes = Float64Array.of(+stops, +saves, performance.now() - this.#votedAt);
    await this.#communicator.allReduce(votes, "max");
    const fitting = Math.floor((this.#stepsBetween * aimedMilliseconds) / votes[2]);
    const most = Math.min(2 * this.#stepsBetween, mostStepsBetween);
    this.#stepsBetween = Math.max(1, Math.min(fitting, most));
    this.#stepsLeft = this.#stepsBetween;
    this.#votedAt = performance.now();
    return { stops: votes[0] > 0, saves: votes[1] > 0 };
  }
}
