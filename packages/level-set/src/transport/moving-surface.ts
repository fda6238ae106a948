import { copy, Vector } from "@tenel/containers";
import { type Device, type DeviceArray, Owner, type Resource } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { type ModelState, restoreArray, StepError } from "@tenel/time-stepping";
import { LevelSet, type LevelSetOptions, type SurfaceMeasures } from "../level-set.ts";
import { rangeOf, sitesOf } from "../sites.ts";
import { advectStage } from "./weno.ts";

export interface MovingSurfaceOptions extends LevelSetOptions {
  /** The level is made a distance again after the fastest point has crossed so many cells. */
  readonly redistanceAfter: number;
  /** Whether each redistancing shifts the surface, to give it the volume of the start. */
  readonly keepVolume: boolean;
}

/** A velocity at the sites, for each axis. */
type Velocity = readonly DeviceArray[];

/**
 * A surface that a velocity carries, φ_t + u · ∇φ = 0, by fifth-order WENO differences and the
 * third-order SSP Runge-Kutta method of Shu and Osher (1988). Its owner keeps the clock.
 *
 * φ is held apart from the distance, so asking for the distance does not alter the motion.
 */
export class MovingSurface implements Resource {
  /** The largest δt Σ|uₐ| / spacing to use. The linear scheme is stable up to 1.43. */
  static readonly largestCourantNumber = 1;
  readonly #set: LevelSet;
  readonly #options: MovingSurfaceOptions;
  readonly #level: DeviceArray;
  readonly #stages: readonly DeviceArray[];
  readonly #owner = new Owner();
  /** The volume is NaN until the first step has measured it; the travel is in cells. */
  #ledger = { volume: Number.NaN, correction: 0, travel: 0 };
  #isCurrent = false;

  constructor(device: Device, grid: Grid, options: MovingSurfaceOptions) {
    const set = new LevelSet(device, grid, options);
    const allocate = (): DeviceArray =>
      this.#owner.own(device.allocate(set.distance.type, grid.size));
    this.#set = this.#owner.own(set);
    this.#options = options;
    this.#level = allocate();
    this.#stages = [allocate(), allocate()];
    copy(this.#level, set.distance);
  }

  /** The distance and the curvatures of the surface as it is now. Ask again after a step. */
  get levelSet(): LevelSet {
    if (!this.#isCurrent) {
      copy(this.#set.distance, this.#level);
      this.#set.redistance();
      this.#isCurrent = true;
    }
    return this.#set;
  }

  /** The net volume that redistancing has put back, as a fraction of that of the start. */
  get volumeCorrection(): number {
    return this.#ledger.correction;
  }

  /**
   * Takes a step with the velocities at its start, its end and its middle. `speed` is their largest
   * Σ|uₐ|.
   */
  async advance(
    timeStep: number,
    velocities: readonly [Velocity, Velocity, Velocity],
    speed: number,
  ): Promise<void> {
    const [ledger, start, { grid }] = [this.#ledger, this.#level, this.#set];
    if (Number.isNaN(ledger.volume)) ledger.volume = (await this.measure()).volume;
    if (ledger.travel >= this.#options.redistanceAfter) await this.#redistance();
    const chain = [start, ...this.#stages, start];
    const common = { sites: sitesOf(grid, false, this.#options.periodic), timeStep, start };
    for (const [stage, weight] of [0, 3 / 4, 1 / 3].entries()) {
      const [velocity, source, target] = [velocities[stage], chain[stage], chain[stage + 1]];
      const args = { ...common, velocity, weight, source, target };
      start.device.parallelFor(rangeOf(grid), advectStage, args);
    }
    this.#isCurrent = false;
    ledger.travel += (timeStep * speed) / grid.spacing;
  }

  async measure(): Promise<SurfaceMeasures> {
    const measures = await this.levelSet.measure();
    if (measures.area !== 0) return measures;
    throw new StepError(
      "the surface vanished or left the box; use a smaller spacing or a larger box",
    );
  }

  async saveState(): Promise<ModelState> {
    const { volume, ...rest } = this.#ledger;
    return { ...rest, volume: volume || 0, level: await this.#level.read() };
  }

  restoreState(state: ModelState[string] | undefined): void {
    const { level, ...numbers } = (state ?? {}) as ModelState;
    const { volume, correction, travel } = numbers as Record<string, number>;
    if (![volume, correction, travel].every(Number.isFinite)) {
      throw new RangeError("this state is not that of a moving surface");
    }
    restoreArray(this.#level, level);
    this.#ledger = { volume: volume || Number.NaN, correction, travel };
    this.#isCurrent = false;
  }

  dispose(): void {
    this.#owner.dispose();
  }

  async #redistance(): Promise<void> {
    const ledger = this.#ledger;
    const { volume, area } = await this.measure();
    const missing = this.#options.keepVolume ? ledger.volume - volume : 0;
    new Vector(this.#level).assign(new Vector(this.#set.distance).minus(missing / area));
    ledger.correction += missing / ledger.volume;
    ledger.travel = 0;
  }
}
