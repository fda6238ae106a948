import { copy, Vector } from "@tenel/containers";
import { type Device, type DeviceArray, requireOneRank, requirePositive } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Field, Model, ModelState } from "@tenel/time-stepping";
import { requireResolvedInterface } from "../interface-width.ts";
import { surfaceScale } from "./bending-terms.ts";
import { contourValues } from "./contour-values.ts";
import { LinearStep } from "./linear-step.ts";
import { type MembraneOptions, PhaseSpace, sampleSites } from "./phase-space.ts";
import { restoreState, saveState } from "./saved-state.ts";
import { type Evaluation, SharpSurface, type SurfaceMeasures } from "./sharp-surface.ts";

export interface ConstrainedMembraneOptions extends MembraneOptions {
  /** The signed distance from the first surface, negative inside: a function, or at each site. */
  readonly distance: ((x: number, y: number, z: number) => number) | ArrayLike<number>;
  /** To be held. In 2D, a length and an area. */
  readonly area: number;
  readonly volume: number;
}

/** The least ε / spacing. Below it the grid dents the surface by about 1e-3 of its size. */
const leastResolution = 1.2;
/** Steps aim at this largest change of φ, which moves the surface by ε / 7. */
const aimedChange = 0.1;
/** The longest step, for a membrane with the area of the unit sphere. */
const longestStep = 0.005;
/** How much stiffer than the drag the penalties are, at the longest step. */
const penaltyGain = 1000;
/**
 * The share of its forces that a step hands on. On a sphere area and volume cannot change apart,
 * so with all of it the least miss would wind the forces up until the membrane buckled.
 */
const memory = 0.9;
/** Relative misses of area and volume: the most that a step repairs, aims to leave, and may add. */
const misses = { repaired: 2e-3, aimed: 2e-4, allowed: 5e-4 };
const solvesPerTry = 3;
const triesPerStep = 12;

/**
 * The gradient flow of ½ ∫ (k₁ + k₂ − C)² dA, with mobility 1, at a fixed area and volume of the
 * surface φ = 0. Its time is ε times that of `BendingModel`, and has the unit m⁴.
 *
 * A step is one of LS1 (Yang and Ju 2017), changed so that long runs end at a true equilibrium:
 * - U starts from φ each time, since a drifted U would settle at another shape.
 * - The term of the second variation that LS1 leaves out is put back. Without it, steps longer
 *   than about 6 ε² / (k₁ + k₂)² oscillate. It takes the previous step's own U, because the U of φ
 *   holds the error of that step's linearisation, which would make the operator indefinite.
 * - V and W are the misses of the sharp surface, and the forces carry over from step to step, as
 *   in an augmented Lagrangian.
 */
export class ConstrainedMembrane implements Model {
  readonly fieldNames = ["phase"];
  readonly grid: Grid;
  /** 2 V and 2√2 A / 3, in the scales of V_S and A_S. */
  readonly #targets: readonly number[];
  readonly #longestStep: number;
  readonly #space: PhaseSpace;
  readonly #surface: SharpSurface;
  readonly #linear: LinearStep;
  readonly #trial: DeviceArray;
  readonly #trialSurface: SharpSurface;
  readonly #arrays: Record<"phase" | "estimate" | "guess", DeviceArray>;
  readonly #numbers = { steps: 0, time: 0, timeStep: 0, pressure: 0, tension: 0 };

  constructor(device: Device, grid: Grid, options: ConstrainedMembraneOptions) {
    requireOneRank(device, "a constrained membrane");
    const { interfaceWidth: width, area, volume } = options;
    requireOptions(grid, options);
    const distances = sampleSites(grid, "distance", options.distance);
    const radius = grid.dimension === 3 ? Math.sqrt(area / (4 * Math.PI)) : area / (2 * Math.PI);
    this.grid = grid;
    this.#targets = scaled({ volume, area });
    this.#longestStep = longestStep * radius ** 4;
    // The profile relaxes at the rate 9 / 4ε⁴, and the first steps follow that.
    this.#numbers.timeStep = width ** 4 / 20;
    const space = new PhaseSpace(device, grid, options);
    this.#space = space;
    this.#surface = new SharpSurface(space);
    this.#trialSurface = new SharpSurface(space);
    this.#linear = new LinearStep(space, 1e-2, 400);
    this.#trial = space.allocate();
    const { guess } = this.#linear;
    this.#arrays = { phase: space.allocate(), estimate: space.allocate(), guess };
    this.#arrays.phase.write(distances.map((value) => Math.tanh(-value / (Math.SQRT2 * width))));
  }

  /** Throws the constructor's `RangeError` if the interface is too thin for the spacing. */
  static requireResolution(spacing: number, interfaceWidth: number): void {
    requireResolvedInterface({ spacing }, interfaceWidth, leastResolution);
  }

  get steps(): number {
    return this.#numbers.steps;
  }

  get time(): number {
    return this.#numbers.time;
  }

  get timeStep(): number {
    return this.#numbers.timeStep;
  }

  /** Takes a shorter step than `timeStep` if that one fails. */
  async step(): Promise<void> {
    const { phase, estimate } = this.#arrays;
    const now = await this.#surface.evaluate(phase);
    for (let tries = 0, length = this.timeStep; tries < triesPerStep; tries++, length /= 2) {
      const result = await this.#try(now, length);
      if (!result) {
        this.#linear.forget();
        continue;
      }
      copy(estimate, this.#surface.curvature);
      this.#linear.advanceCurvature(estimate);
      copy(phase, this.#trial);
      const growth = Math.min(tries > 0 ? 1 : 1.5, aimedChange / result.change);
      Object.assign(this.#numbers, {
        steps: this.steps + 1,
        time: this.time + length,
        timeStep: Math.min(this.#longestStep, growth * length),
        pressure: result.forces[0],
        tension: result.forces[1],
      });
      return;
    }
    throw new RangeError(
      `at t = ${this.time.toPrecision(3)} no step holds the membrane's area and volume; check ` +
        "that they are those of its surface, or use a thinner interface on a finer grid",
    );
  }

  async measure(): Promise<SurfaceMeasures> {
    const { volume, area, energy } = await this.#surface.evaluate(this.#arrays.phase);
    return { volume, area, energy };
  }

  /** For `contour` of `@tenel/geometry`, which then gives the surface, facing outwards. */
  async contourValues(): Promise<Float64Array> {
    return contourValues(this.grid, await this.#arrays.phase.read());
  }

  field(name: string): Field {
    return this.#space.field(name, this.#arrays.phase);
  }

  saveState(): Promise<ModelState> {
    return saveState(this.#numbers, this.#arrays);
  }

  restoreState(state: ModelState): void {
    restoreState(state, this.#numbers, this.#arrays);
  }

  dispose(): void {
    this.#space.dispose();
  }

  /** Leaves the next φ in `#trial`. It solves again while the area or the volume misses. */
  async #try(now: Evaluation, length: number) {
    const { phase, estimate } = this.#arrays;
    const { laplacian, curvature } = this.#surface;
    const targets = this.#targets;
    const rate = this.#space.material.width / length;
    const gain = penaltyGain * Math.sqrt(length / this.#longestStep);
    const penalties = now.gradientSquares.map((square) => (gain * rate) / square);
    const terms = { phase, laplacian, curvature, estimate, rate, penalties, isPressureLocal: true };
    const first = scaled(now);
    const aims = first.map((value, k) => {
      const most = misses.repaired * targets[k];
      return Math.max(value - most, Math.min(value + most, targets[k]));
    });
    let forces = [memory * this.#numbers.pressure, memory * this.#numbers.tension];
    let offsets = first.map((value, k) => value - aims[k]);
    for (let solves = 1; ; solves++) {
      const starts = forces.map((force, k) => force + penalties[k] * offsets[k]);
      const { converged, gains } = await this.#linear.solve({ ...terms, forces: starts });
      const step = new Vector(this.#linear.change);
      const change = await step.norm(Infinity);
      if (!(converged && change <= 2.5 * aimedChange)) return undefined;
      forces = starts.map((force, k) => force + penalties[k] * gains[k]);
      new Vector(this.#trial).assign(step.plus(new Vector(phase)));
      const next = scaled(await this.#trialSurface.evaluate(this.#trial));
      const worst = (values: number[]): number =>
        Math.max(...values.map((value, k) => Math.abs(value - aims[k]) / targets[k]));
      if (worst(next) <= misses.aimed) return { forces, change };
      if (solves === solvesPerTry) {
        return worst(next) <= worst(first) + misses.allowed ? { forces, change } : undefined;
      }
      offsets = next.map((value, k) => value - aims[k] - gains[k]);
    }
  }
}

function scaled({ volume, area }: { volume: number; area: number }): number[] {
  return [2 * volume, surfaceScale * area];
}

function requireOptions(grid: Grid, options: ConstrainedMembraneOptions): void {
  const { area, volume, interfaceWidth } = options;
  if (grid.dimension < 2) throw new RangeError("a membrane needs a 2D or 3D grid");
  ConstrainedMembrane.requireResolution(grid.spacing, interfaceWidth);
  requirePositive({ area, volume });
  const most =
    grid.dimension === 3 ? area ** 1.5 / (6 * Math.sqrt(Math.PI)) : area ** 2 / (4 * Math.PI);
  if (volume > most * (1 + 1e-6)) {
    throw new RangeError(`an area of ${area} holds a volume of at most ${most}, not ${volume}`);
  }
}
