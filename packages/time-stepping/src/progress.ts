import type { Model } from "./model.ts";

/** How far a run has come. */
export interface Progress {
  /** The model's time, in s. */
  readonly time: number;
  /** The model's number of steps. */
  readonly steps: number;
  /** The part of this run's simulated time that is done, from 0 to 1. */
  readonly fraction: number;
  /** Wall-clock time so far, in s. */
  readonly seconds: number;
  /** Wall-clock time to go at the pace so far, in s; infinite before the first step. */
  readonly secondsLeft: number;
}

const pauseMilliseconds = 100;

/** The wall clock of a run. */
export class Pace {
  readonly #model: Model;
  readonly #start: number;
  readonly #end: number;
  readonly #began = performance.now();
  #lastPause = this.#began;

  constructor(model: Model, end: number) {
    this.#model = model;
    this.#start = model.time;
    this.#end = end;
  }

  get isPauseDue(): boolean {
    return performance.now() - this.#lastPause >= pauseMilliseconds;
  }

  /** Lets the event loop turn. A message does that at once, where a timer would be throttled. */
  async pause(): Promise<void> {
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(undefined);
    });
    port1.close();
    this.#lastPause = performance.now();
  }

  progress(isFinished: boolean): Progress {
    const { time, steps } = this.#model;
    const fraction = isFinished ? 1 : Math.min(1, (time - this.#start) / (this.#end - this.#start));
    const seconds = (performance.now() - this.#began) / 1000;
    const secondsLeft = fraction > 0 ? (seconds * (1 - fraction)) / fraction : Infinity;
    return { time, steps, fraction, seconds, secondsLeft };
  }
}
