import { fill } from "@tenel/containers";
import { type Device, type DeviceArray, Owner } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Field, Model, ModelState } from "@tenel/time-stepping";
import { Constraints, errorsOf, type Targets } from "./constraints.ts";
import { LevelSet, type LevelSetOptions, type SurfaceMeasures } from "./level-set.ts";
import { SurfaceHeat } from "./surface-heat.ts";
import { centreCurvature, move, splitForces } from "./willmore-kernels.ts";

export interface WillmoreFlowOptions extends LevelSetOptions {
  /** The area and the volume to hold: those of the start, or these. By default neither is held. */
  readonly constraints?: "initial" | Targets;
  /** C, in 1/m. 0 by default. */
  readonly spontaneousCurvature?: number;
  /** Steps follow the curvature, but are no longer than this. */
  readonly maxTimeStep?: number;
}

/** The relative error in area or volume at which a step repeats its correction, and how often. */
const tolerance = 1e-4;
const mostCorrections = 4;
const mostRoundings = 20;

/** The factor by which a step may be longer than the one before. */
const growth = 1.5;

/**
 * The gradient flow of E = ½ ∫ (h − C)² dA, whose outward speed is
 * W = Δs h + (h − C) (h (h + C) / 2 − 2K), by diffusion and redistancing (Métivet et al. 2020).
 *
 * Their step 2 G_b(d) − G_a(d), of implicit Euler steps with a = √2 δt and b = δt / √2, equals
 * d − δt² G_a G_b Δ²d, and their further terms turn Δ²d into W. So a step of τ = δt² is
 * d ← Redistance(d − τ G_a G_b W). We take it in that form, with diffusion along the surface only,
 * which keeps the kinks of d out of the motion and makes equilibria independent of τ.
 * G_a G_b inverts 1 − (a + b) Δs + τ Δs². Its middle term would slow the flow by O(δt), and is
 * made up for with the previous step's motion.
 */
export class WillmoreFlow implements Model {
  readonly levelSet: LevelSet;
  readonly fieldNames: readonly string[] = ["distance", "curvature"];
  readonly #options: WillmoreFlowOptions;
  readonly #heat: SurfaceHeat;
  readonly #constraints: Constraints;
  /** Of the latest step, outwards, in m. */
  readonly #motion: DeviceArray;
  readonly #mode: DeviceArray;
  readonly #spare: DeviceArray;
  readonly #owner = new Owner();
  #targets: Targets | undefined;
  #clock: { time: number; steps: number; timeStep: number; lastStep: number };

  constructor(device: Device, grid: Grid, options: WillmoreFlowOptions) {
    requireOptions(options);
    const set = this.#owner.own(new LevelSet(device, grid, options));
    const allocate = (): DeviceArray =>
      this.#owner.own(device.allocate(set.distance.type, grid.size));
    this.levelSet = set;
    this.#options = options;
    this.#heat = this.#owner.own(new SurfaceHeat(set));
    this.#constraints = this.#owner.own(new Constraints(set));
    this.#motion = allocate();
    this.#mode = allocate();
    this.#spare = allocate();
    this.#targets = options.constraints === "initial" ? undefined : options.constraints;
    this.#clock = { time: 0, steps: 0, timeStep: this.#stepFor(Infinity), lastStep: 0 };
  }

  /** With a mobility of 1, a time has the unit m⁴. */
  get time(): number {
    return this.#clock.time;
  }

  get steps(): number {
    return this.#clock.steps;
  }

  get timeStep(): number {
    return this.#clock.timeStep;
  }

  async step(): Promise<void> {
    const [set, motion, potential] = [this.levelSet, this.#motion, this.#spare];
    const { time, steps, timeStep, lastStep } = this.#clock;
    const { constraints, spontaneousCurvature: spontaneous = 0 } = this.#options;
    const [a, b] = [Math.sqrt(2 * timeStep), Math.sqrt(timeStep / 2)];
    const carry = (a + b) * Math.min(1, timeStep / lastStep);
    const before = await this.#measure();
    if (constraints) this.#targets ??= { area: before.area, volume: before.volume };
    await this.#heat.follow();
    const forces = { set, motion, potential, timeStep, spontaneous, carry };
    motion.device.parallelFor(motion.length, splitForces, forces);
    await this.#heat.diffuse(motion, [a, b], potential);
    const { largestCurvature } = this.#targets
      ? await this.#moveWithin(this.#targets, before, [a, b])
      : await this.#move(motion);
    const next = Math.min(growth * timeStep, this.#stepFor(largestCurvature));
    this.#clock = { time: time + timeStep, steps: steps + 1, timeStep: next, lastStep: timeStep };
  }

  /**
   * For a start with edges, whose area the grid cannot hold: takes the few shortest steps that it
   * needs to meet the constraints, and sets the clock back.
   */
  async roundOffStart(): Promise<void> {
    const { time, steps } = this.#clock;
    for (let round = 0; this.#targets && round < mostRoundings; round++) {
      const now = await this.#measure();
      if (Math.max(...errorsOf(now, this.#targets)) < 5 * tolerance) break;
      await this.step();
    }
    this.#clock = { ...this.#clock, time, steps };
  }

  /** The level set's measures, and E. */
  async measure(): Promise<SurfaceMeasures & { readonly energy: number }> {
    const measures = await this.levelSet.measure();
    const { area, curvatureIntegral, squaredCurvatureIntegral } = measures;
    const c = this.#options.spontaneousCurvature ?? 0;
    const energy = squaredCurvatureIntegral / 2 - c * curvatureIntegral + (c * c * area) / 2;
    return { ...measures, energy };
  }

  field(name: string): Field {
    if (name !== "distance" && name !== "curvature") {
      throw new RangeError(`a Willmore flow has the fields distance and curvature, not "${name}"`);
    }
    return {
      components: [this.levelSet[name]],
      unit: name === "distance" ? "m" : "1/m",
      remedy: "use a smaller spacing or a shorter maxTimeStep",
      position: (site) => this.levelSet.grid.position(site),
    };
  }

  async saveState(): Promise<ModelState> {
    const state = { ...this.#clock, ...this.#targets };
    const arrays = this.#stateArrays().map(async ([name, array]) => [name, await array.read()]);
    return { ...state, ...Object.fromEntries(await Promise.all(arrays)) };
  }

  restoreState(state: ModelState): void {
    const { time, steps, timeStep, lastStep, area, volume } = state as Record<string, number>;
    const saved = state as Record<string, Float64Array | undefined>;
    const arrays = this.#stateArrays();
    const fits = arrays.every(([name, array]) => saved[name]?.length === array.length);
    if (!fits || ![time, steps, timeStep, lastStep].every(Number.isFinite)) {
      throw new RangeError("this state is not that of a Willmore flow on this grid");
    }
    for (const [name, array] of arrays) array.write(saved[name] ?? []);
    this.#clock = { time, steps, timeStep, lastStep };
    if (this.#options.constraints === "initial") {
      this.#targets = area === undefined ? undefined : { area, volume };
    }
  }

  dispose(): void {
    this.#owner.dispose();
  }

  /** δt = spacing / largest curvature. At least a cell wide, diffusion ties the band together. */
  #stepFor(curvature: number): number {
    const { spacing, shape } = this.levelSet.grid;
    const { spontaneousCurvature = 0, maxTimeStep = Infinity } = this.#options;
    const radius = 1 / Math.max(curvature, Math.abs(spontaneousCurvature));
    const length = Math.max(spacing, Math.min(radius, spacing * Math.max(...shape)));
    return Math.min((spacing * length) ** 2, maxTimeStep);
  }

  /** Moves with the multipliers, and then again as long as terms of second order leave an error. */
  async #moveWithin(
    targets: Targets,
    before: SurfaceMeasures,
    durations: number[],
  ): Promise<SurfaceMeasures> {
    const mode = this.#mode;
    const mean = before.curvatureIntegral / before.area;
    mode.device.parallelFor(mode.length, centreCurvature, {
      h: this.levelSet.curvature,
      mode,
      mean,
    });
    await this.#heat.diffuse(mode, durations);
    // μ h diffuses backwards for μ > 0; up to this limit the two smoothing steps outweigh that.
    const limit = durations[0] + durations[1];
    let [now, error] = [before, Infinity];
    for (let round = 0; round <= mostCorrections; round++) {
      const motion = round === 0 ? this.#motion : this.#spare;
      if (round > 0) fill(motion, 0);
      const isInReach = await this.#constraints.impose({ motion, mode }, now, targets, limit);
      now = await this.#move(motion);
      const [areaError, volumeError] = errorsOf(now, targets);
      const previous = error;
      error = Math.max(isInReach ? areaError : 0, volumeError);
      // An error that no longer halves is that of the redistancing itself.
      if (error < tolerance || error > previous / 2) break;
    }
    return now;
  }

  #move(motion: DeviceArray): Promise<SurfaceMeasures> {
    const { distance } = this.levelSet;
    motion.device.parallelFor(motion.length, move, { distance, motion });
    this.levelSet.redistance();
    return this.#measure();
  }

  async #measure(): Promise<SurfaceMeasures> {
    const measures = await this.levelSet.measure();
    if (measures.area !== 0) return measures;
    throw new RangeError(
      `the surface vanished or left the box at t = ${this.time}; ` +
        "use a smaller spacing or a larger box",
    );
  }

  #stateArrays(): [string, DeviceArray][] {
    const { distance, curvature, gaussianCurvature, offsets } = this.levelSet;
    const axes = offsets.map((part, axis) => [`offset${"XYZ"[axis]}`, part]);
    const arrays = { distance, curvature, gaussianCurvature, motion: this.#motion };
    return Object.entries({ ...arrays, ...Object.fromEntries(axes) });
  }
}

function requireOptions(options: WillmoreFlowOptions): void {
  const { constraints, spontaneousCurvature = 0, maxTimeStep = Infinity } = options;
  const isSize = (value: number): boolean => value > 0 && Number.isFinite(value);
  if (constraints && constraints !== "initial") {
    if (!(isSize(constraints.area) && isSize(constraints.volume))) {
      throw new RangeError('constraints must be "initial", or a positive area and volume');
    }
  }
  if (!Number.isFinite(spontaneousCurvature)) {
    throw new RangeError(`spontaneousCurvature must be a number, not ${spontaneousCurvature}`);
  }
  if (!(maxTimeStep > 0)) throw new RangeError(`maxTimeStep must be positive, not ${maxTimeStep}`);
}
