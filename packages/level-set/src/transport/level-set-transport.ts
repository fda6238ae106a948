import { Reduction } from "@tenel/containers";
import {
  type Device,
  type DeviceArray,
  type KernelArray,
  Owner,
  requireKnownKeys,
  requirePositive,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Field, Model, ModelState } from "@tenel/time-stepping";
import type { LevelSet, LevelSetOptions, SurfaceMeasures } from "../level-set.ts";
import { type Sites, sitesOf } from "../sites.ts";
import { MovingSurface } from "./moving-surface.ts";

export interface LevelSetTransportOptions extends LevelSetOptions {
  /** In m/s, with one component for each axis of the grid. It is kernel code. */
  readonly velocity: (x: number, y: number, z: number, t: number) => readonly number[];
  /** In s. Steps are shorter wherever the Courant number would pass 1. */
  readonly maxTimeStep?: number;
  /**
   * The level is made a distance again after the fastest point has crossed so many cells: 16 by
   * default, and never with `Infinity`.
   */
  readonly redistanceAfter?: number;
  /** Whether that restores the volume of the start, as by default. Not for a compressible flow. */
  readonly keepVolume?: boolean;
}

const optionNames: readonly (keyof LevelSetTransportOptions)[] = [
  ...(["level", "axisymmetric", "band", "precision"] as const),
  ...(["velocity", "maxTimeStep", "redistanceAfter", "keepVolume"] as const),
];

export interface TransportMeasures extends SurfaceMeasures {
  /** The net volume that redistancing has put back, as a fraction of that of the start. */
  readonly volumeCorrection: number;
}

interface Sampling {
  readonly sites: Sites;
  readonly min: readonly number[];
  readonly velocity: LevelSetTransportOptions["velocity"];
  readonly times: readonly number[];
  readonly targets: readonly (readonly KernelArray[])[];
}

/** Stores the velocity at each time, and gives the largest Σ|uₐ|. */
const sampleVelocity = (site: number, args: Sampling): number => {
  const { shape, spacing } = args.sites;
  const row = Math.floor(site / shape[0]);
  const layer = Math.floor(row / shape[1]);
  const index = [site - row * shape[0], row - layer * shape[1], layer];
  const [x, y, z = 0] = args.min.map((low, axis) => low + (index[axis] + 0.5) * spacing);
  return args.times.reduce((largest, time, stage) => {
    const velocity = args.velocity(x, y, z, time);
    let speed = 0;
    for (let axis = 0; axis < shape.length; axis++) {
      args.targets[stage][axis][site] = velocity[axis];
      speed += Math.abs(velocity[axis]);
    }
    return Math.max(largest, speed);
  }, 0);
};

/** In cells. The kink at the band's edge spreads as it moves, and must not reach the surface. */
const defaultBand = 10;

/** The factor by which a step may be longer than the one before. */
const growth = 1.5;

/** A step that the velocity limits stays this far within the limit, so that it is seldom redone. */
const margin = 0.9;

/** A curve or a surface that a given velocity carries: φ_t + u · ∇φ = 0. */
export class LevelSetTransport implements Model {
  readonly fieldNames: readonly string[] = ["distance", "curvature"];
  readonly #grid: Grid;
  readonly #options: LevelSetTransportOptions;
  readonly #surface: MovingSurface;
  /** At the start, the end and the middle of a step. */
  readonly #velocities: readonly [DeviceArray[], DeviceArray[], DeviceArray[]];
  readonly #fastest: Reduction<"max">;
  readonly #owner = new Owner();
  #clock: { time: number; steps: number; timeStep: number };

  constructor(device: Device, grid: Grid, options: LevelSetTransportOptions) {
    requireKnownKeys("a carried surface", options, optionNames);
    const { maxTimeStep, redistanceAfter = 16, keepVolume = true } = options;
    const { band = defaultBand * grid.spacing } = options;
    if (maxTimeStep !== undefined) requirePositive({ maxTimeStep });
    if (redistanceAfter !== Infinity) requirePositive({ redistanceAfter });
    this.#grid = grid;
    this.#options = options;
    this.#clock = { time: 0, steps: 0, timeStep: this.#stepFor(firstSpeed(grid, options)) };
    this.#surface = this.#owner.own(
      new MovingSurface(device, grid, { ...options, band, redistanceAfter, keepVolume }),
    );
    const { type } = this.levelSet.distance;
    const allocate = (): DeviceArray[] =>
      grid.shape.map(() => this.#owner.own(device.allocate(type, grid.size)));
    this.#velocities = [allocate(), allocate(), allocate()];
    this.#fastest = this.#owner.own(new Reduction(device, type, "max"));
  }

  /** The distance and the curvatures of the surface as it is now. Ask again after a step. */
  get levelSet(): LevelSet {
    return this.#surface.levelSet;
  }

  get time(): number {
    return this.#clock.time;
  }

  get steps(): number {
    return this.#clock.steps;
  }

  /** In s. The step is shorter still if the velocity turns out to grow within it. */
  get timeStep(): number {
    return this.#clock.timeStep;
  }

  async step(): Promise<void> {
    const { time, steps } = this.#clock;
    let { timeStep } = this.#clock;
    let speed = await this.#sample(timeStep);
    while (timeStep * speed > MovingSurface.largestCourantNumber * this.#grid.spacing) {
      timeStep = this.#stepFor(speed);
      speed = await this.#sample(timeStep);
    }
    await this.#surface.advance(timeStep, this.#velocities, speed);
    const next = Math.min(growth * timeStep, this.#stepFor(speed));
    this.#clock = { time: time + timeStep, steps: steps + 1, timeStep: next };
  }

  async measure(): Promise<TransportMeasures> {
    const surface = this.#surface;
    return { ...(await surface.measure()), volumeCorrection: surface.volumeCorrection };
  }

  field(name: string): Field {
    if (name !== "distance" && name !== "curvature") {
      throw new RangeError(
        `a carried surface has the fields distance and curvature, not "${name}"`,
      );
    }
    return {
      components: [this.levelSet[name]],
      unit: name === "distance" ? "m" : "1/m",
      position: (site) => this.#grid.position(site),
    };
  }

  async saveState(): Promise<ModelState> {
    return { ...this.#clock, surface: await this.#surface.saveState() };
  }

  restoreState(state: ModelState): void {
    const { time, steps, timeStep } = state as Record<string, number>;
    if (![time, steps, timeStep].every(Number.isFinite)) {
      throw new RangeError("this state is not that of a carried surface");
    }
    this.#surface.restoreState(state.surface);
    this.#clock = { time, steps, timeStep };
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #stepFor(speed: number): number {
    const limit = (MovingSurface.largestCourantNumber * this.#grid.spacing) / speed;
    return Math.min(margin * limit, this.#options.maxTimeStep ?? Infinity);
  }

  async #sample(timeStep: number): Promise<number> {
    const [grid, { time }] = [this.#grid, this.#clock];
    const speed = await this.#fastest.read(grid.size, sampleVelocity, {
      sites: sitesOf(grid, false),
      min: grid.min,
      velocity: this.#options.velocity,
      times: [time, time + timeStep, time + timeStep / 2],
      targets: this.#velocities,
    });
    if (Number.isFinite(speed)) return speed;
    throw new RangeError(
      `the velocity is ${speed} somewhere after t = ${time} s; it must be finite`,
    );
  }
}

/** The largest Σ|uₐ| at t = 0. */
function firstSpeed(grid: Grid, { velocity, maxTimeStep }: LevelSetTransportOptions): number {
  let largest = 0;
  for (let site = 0; site < grid.size; site++) {
    const [x, y, z = 0] = grid.position(site);
    const parts = velocity(x, y, z, 0);
    if (parts.length !== grid.dimension || !parts.every(Number.isFinite)) {
      throw new RangeError(
        `the velocity is [${parts.join(", ")}] at [${grid.position(site).join(", ")}]; it must ` +
          `be ${grid.dimension} finite numbers`,
      );
    }
    largest = Math.max(
      largest,
      parts.reduce((sum, part) => sum + Math.abs(part), 0),
    );
  }
  if (largest > 0 || maxTimeStep !== undefined) return largest;
  throw new RangeError(
    "the velocity is zero at t = 0, so it sets no time step; give a maxTimeStep",
  );
}
