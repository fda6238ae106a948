import { copy } from "@tenel/containers";
import { type Device, Owner, requireF64, requireOneRank, requirePositive } from "@tenel/device";
import { SolverError } from "@tenel/sparse-solvers";
import type { Field, Model, ModelState } from "@tenel/time-stepping";
import type { Mesh } from "@tenel/unstructured-mesh";
import { type Constrained, holdConstraints, type Targets } from "./constraints.ts";
import { Discretization, type Points } from "./discretization.ts";
import { flawOf, ParametrizationError } from "./parametrization.ts";
import { type Patch, requirePatch } from "./patch.ts";
import { SplineSpace } from "./spline-space.ts";
import { triangulate } from "./triangulation.ts";

/** R is the radius of the sphere with the start's area. The rigidity κ and the mobility are 1. */
export interface SplineMembraneOptions {
  /** C, in 1/m. Zero by default. */
  readonly spontaneousCurvature?: number;
  /** Whether the start's area and volume are held, as they are by default. */
  readonly constrained?: boolean;
  /** The longest step, 0.1 R⁴ by default. Steps are shorter while the shape changes fast. */
  readonly maxTimeStep?: number;
  /** How far a step should move the surface from its extrapolation, over R. 1e-3 by default. */
  readonly tolerance?: number;
}

export interface MembraneMeasures {
  readonly area: number;
  readonly volume: number;
  /** E = ½ ∫ (k₁ + k₂ − C)² dA. */
  readonly energy: number;
  /** Π and p of the last step, the multipliers in E + Π A + p V. */
  readonly tension: number;
  readonly pressure: number;
}

/** So close to v = 1, the two constraints are one, and only the volume is held. */
const sphereGap = 1e-5;

/** BDF2 is stable while a step is at most 2.4 times the last. */
const mostGrowth = 1.5;

/**
 * The L² gradient flow of the bending energy on a closed spline surface, after Bartezzaghi, Dedè
 * and Quarteroni (2017). With H = k₁ + k₂, and at C = 0, the surface moves along its normal at
 *
 *   ΔH + H (H²/2 − 2K) − Π H − p.
 */
export class SplineMembrane implements Model {
  readonly fieldNames: readonly string[] = ["controlPoints"];
  readonly #owner = new Owner();
  readonly #space: SplineSpace;
  readonly #discretization: Discretization;
  readonly #present: Points;
  readonly #past: Points;
  readonly #trial: Points;
  /** The present control points on the host. */
  #net: Float64Array;
  #targets: Targets = {};
  #limits = { step: 0, distance: 0 };
  #clock = { time: 0, steps: 0, timeStep: 0, lastStep: 0 };
  #measures: MembraneMeasures = { area: 0, volume: 0, energy: 0, tension: 0, pressure: 0 };

  /** About how much memory a membrane on this patch takes, on the device and the host together. */
  static bytesFor({ elements }: Patch): number {
    return 4e4 * elements[0] * elements[1];
  }

  static async create(
    device: Device,
    patch: Patch,
    options: SplineMembraneOptions = {},
  ): Promise<SplineMembrane> {
    const { spontaneousCurvature = 0, maxTimeStep = 1, tolerance = 1 } = options;
    requireOneRank(device, "a spline membrane");
    requirePatch(patch);
    requirePositive({ maxTimeStep, tolerance });
    if (!Number.isFinite(spontaneousCurvature)) {
      throw new RangeError(`spontaneousCurvature must be finite, not ${spontaneousCurvature}`);
    }
    requireF64(
      device,
      "a spline membrane",
      "its fourth-order system is too ill-conditioned for f32",
    );
    device.requireMemory(SplineMembrane.bytesFor(patch), "the spline membrane");
    const membrane = new SplineMembrane(device, patch, spontaneousCurvature);
    try {
      await membrane.#begin(options);
    } catch (error) {
      membrane.dispose();
      throw error;
    }
    return membrane;
  }

  private constructor(device: Device, patch: Patch, spontaneousCurvature: number) {
    const space = new SplineSpace(patch);
    const tables = space.tabulate();
    this.#space = space;
    this.#net = space.fit(tables);
    [this.#present, this.#past, this.#trial] = [0, 1, 2].map(() =>
      this.#owner.own(device.upload("f64", this.#net)),
    );
    this.#discretization = this.#owner.own(
      new Discretization(device, space, tables, this.#present, spontaneousCurvature),
    );
  }

  get time(): number {
    return this.#clock.time;
  }

  get steps(): number {
    return this.#clock.steps;
  }

  /** The next step is tried at this length, and shortened if need be. */
  get timeStep(): number {
    return this.#clock.timeStep;
  }

  measure(): MembraneMeasures {
    return this.#measures;
  }

  /** Never raises the energy. Throws a `ParametrizationError` if the patch degenerates. */
  async step(): Promise<void> {
    const { time, steps, timeStep, lastStep } = this.#clock;
    const { energy } = this.#measures;
    let [step, hasHistory] = [timeStep, steps > 0];
    for (let attempt = 0; attempt < 30; attempt++) {
      const trial = await this.#attempt(step, hasHistory ? step / lastStep : 0);
      const error = (trial?.distance ?? Infinity) / this.#limits.distance;
      const fitting = error ** (hasHistory ? -1 / 2 : -1);
      if (!trial || !(error <= 3)) step *= Math.max(0.1, fitting || 0);
      else if (trial.survey.energy <= energy + 1e-11 * (energy + 8 * Math.PI)) {
        return this.#accept(trial, step, step * Math.min(mostGrowth, error ** (-1 / 2)));
      } else if (hasHistory) hasHistory = false;
      else step /= 2;
    }
    const description = "no step, however short, lowers the energy";
    throw new ParametrizationError(this.#space.patch, time, {
      description,
      needsSmallerElements: true,
    });
  }

  field(name: string): Field {
    if (name !== "controlPoints") {
      throw new RangeError(`a spline membrane has no field "${name}", only "controlPoints"`);
    }
    const [{ size }, net] = [this.#space, this.#net];
    return {
      components: [0, 1, 2].map((axis) => this.#present.view(axis * size, (axis + 1) * size)),
      unit: "m",
      position: (index) => [0, 1, 2].map((axis) => net[axis * size + index]),
    };
  }

  /**
   * Closed, of triangles that face outwards, with each element cut `cuts` times each way. Its
   * points carry `curvature`, the sum of the principal curvatures, and the outward `normal`.
   */
  surface(cuts = 2): Mesh {
    if (!(Number.isInteger(cuts) && cuts > 0)) {
      throw new RangeError(`cuts must be a whole number from 1 up, not ${cuts}`);
    }
    return triangulate(this.#space, this.#net, cuts);
  }

  async saveState(): Promise<ModelState> {
    const [present, past] = [this.#net.slice(), await this.#past.read()];
    return { present, past, clock: { ...this.#clock }, measures: { ...this.#measures } };
  }

  restoreState({ present, past, clock, measures }: ModelState): void {
    const fits = (net: unknown): net is Float64Array =>
      net instanceof Float64Array && net.length === this.#net.length;
    if (!fits(present) || !fits(past)) {
      throw new RangeError("the state is not that of a spline membrane with these elements");
    }
    [this.#clock, this.#measures] = [like(this.#clock, clock), like(this.#measures, measures)];
    this.#net = present.slice();
    this.#present.write(present);
    this.#past.write(past);
  }

  dispose(): void {
    this.#owner.dispose();
  }

  async #begin({
    constrained = true,
    maxTimeStep,
    tolerance = 1e-3,
  }: SplineMembraneOptions): Promise<void> {
    const survey = await this.#discretization.survey(this.#present);
    const { area, volume, energy } = survey;
    if (!(volume > 0)) {
      throw new RangeError("the patch faces inwards, or encloses nothing; reverse its u or its v");
    }
    const flaw = flawOf(survey);
    if (flaw) throw new ParametrizationError(this.#space.patch, 0, flaw);
    const radius = Math.sqrt(area / (4 * Math.PI));
    const isSphere = (3 * volume) / (area * radius) > 1 - sphereGap;
    if (constrained) this.#targets = isSphere ? { volume } : { area, volume };
    this.#limits = { step: maxTimeStep ?? 0.1 * radius ** 4, distance: tolerance * radius };
    this.#clock.timeStep = Math.min(this.#limits.step, 1e-4 * radius ** 4);
    this.#measures = { area, volume, energy, tension: 0, pressure: 0 };
  }

  async #attempt(step: number, ratio: number): Promise<Constrained | undefined> {
    try {
      const losses = await this.#discretization.solve(this.#present, this.#past, step, ratio);
      return await holdConstraints(this.#discretization, losses, this.#targets, this.#trial);
    } catch (error) {
      if (error instanceof SolverError) return undefined;
      throw error;
    }
  }

  async #accept({ survey, multipliers }: Constrained, step: number, next: number): Promise<void> {
    const time = this.time + step;
    const flaw = flawOf(survey);
    if (flaw) throw new ParametrizationError(this.#space.patch, time, flaw);
    copy(this.#past, this.#present);
    copy(this.#present, this.#trial);
    this.#net = await this.#present.read();
    const [{ area, volume, energy }, [tension, pressure]] = [survey, multipliers];
    this.#measures = { area, volume, energy, tension, pressure };
    const timeStep = Math.min(this.#limits.step, next);
    this.#clock = { time, steps: this.steps + 1, timeStep, lastStep: step };
  }
}

/** The numbers of a saved state that has all the keys of `model`. */
function like<Numbers extends object>(model: Numbers, saved: unknown): Numbers {
  const entries = Object.keys(model).map((key) => [key, Object(saved)[key]]);
  const missing = entries.find(([, value]) => !Number.isFinite(value));
  if (missing) throw new RangeError(`the state of the spline membrane lacks "${missing[0]}"`);
  return Object.fromEntries(entries);
}
