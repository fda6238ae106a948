import { copy } from "@tenel/containers";
import {
  type Device,
  type DeviceArray,
  type HostArray,
  type KernelArray,
  requireOneRank,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Field, Model, ModelState } from "@tenel/time-stepping";
import { requireResolvedInterface } from "../interface-width.ts";
import { type BendingOptions, requireBendingOptions } from "./bending-options.ts";
import { surfaceScale } from "./bending-terms.ts";
import { DiffuseEnergy } from "./diffuse-energy.ts";
import { LinearStep } from "./linear-step.ts";
import { PhaseSpace, sampleSites } from "./phase-space.ts";
import { requireSameStep, restoreState, saveState } from "./saved-state.ts";
import { type Source, sampleSource } from "./source.ts";

export interface BendingMeasures {
  /** E of φ, penalties included, and its part E_b. */
  readonly energy: number;
  readonly bendingEnergy: number;
  /** The energy of the scheme's own variables. It falls at any step length, but may drift from `energy`. */
  readonly modifiedEnergy: number;
  /** V_S / 2 and 3 A_S / 2√2. They exceed those of the zero level by O(ε²). */
  readonly volume: number;
  readonly area: number;
}

interface Levels {
  readonly target: KernelArray;
  readonly now: KernelArray;
  readonly before: KernelArray;
  readonly weight: number;
}

const extrapolate = (i: number, { target, now, before, weight }: Levels): void => {
  target[i] = now[i] + weight * (now[i] - before[i]);
};

/** Qⁿ becomes the older level, and Q† + `target` the newer, with Q† = Qⁿ + weight (Qⁿ − Qⁿ⁻¹). */
const shiftLevels = (i: number, { target, now, before, weight }: Levels): void => {
  const value = now[i];
  now[i] = value + weight * (value - before[i]) + target[i];
  before[i] = value;
};

/**
 * ∂φ/∂t = −δE/δφ for E = (ε/2) ‖Δφ − f(φ)‖² + ½ M₁ (V_S − α)² + ½ M₂ (A_S − β)², by the linear
 * schemes of Yang and Ju (2017). The three brackets are unknowns U, V and W of their own.
 */
export class BendingModel implements Model {
  readonly fieldNames = ["phase"];
  readonly grid: Grid;
  readonly timeStep: number;
  readonly #isSecondOrder: boolean;
  readonly #penalties: readonly number[];
  readonly #source: { readonly at: Source; readonly values: DeviceArray } | undefined;
  readonly #space: PhaseSpace;
  readonly #energy: DiffuseEnergy;
  readonly #linear: LinearStep;
  readonly #scratch: DeviceArray;
  readonly #arrays: Record<"phase" | "phaseBefore" | "U" | "UBefore" | "guess", DeviceArray>;
  /** α and β are NaN until the first field has been evaluated. */
  readonly #numbers = { steps: 0, V: 0, VBefore: 0, W: 0, WBefore: 0, alpha: NaN, beta: NaN };

  constructor(device: Device, grid: Grid, options: BendingOptions) {
    requireOneRank(device, "the bending model");
    const { timeStep, scheme = "LS2", volumePenalty = 0, areaPenalty = 0, source } = options;
    requireBendingOptions(options);
    const initial = sampleSites(grid, "initial", options.initial);
    const hasInterface = [1, -1].every((sign) => initial.some((value) => sign * value > 0.5));
    requireResolvedInterface(grid, options.interfaceWidth, hasInterface ? 1 : 0);
    this.grid = grid;
    this.timeStep = timeStep;
    this.#isSecondOrder = scheme === "LS2";
    this.#penalties = [volumePenalty, areaPenalty];
    const space = new PhaseSpace(device, grid, options);
    const { tolerance = space.precision === "f64" ? 1e-8 : 1e-4 } = options;
    this.#space = space;
    this.#linear = new LinearStep(space, tolerance, 5000);
    this.#energy = new DiffuseEnergy(space);
    this.#source = source && { at: source, values: space.allocate() };
    this.#scratch = space.allocate();
    this.#arrays = {
      phase: space.allocate(),
      phaseBefore: space.allocate(),
      U: space.allocate(),
      UBefore: space.allocate(),
      guess: this.#linear.guess,
    };
    this.#arrays.phase.write(initial);
  }

  get steps(): number {
    return this.#numbers.steps;
  }

  get time(): number {
    return this.steps * this.timeStep;
  }

  async step(): Promise<void> {
    await this.#begin();
    const { device, grid } = this.#space;
    const { phase, phaseBefore, U, UBefore } = this.#arrays;
    const { steps, V, VBefore, W, WBefore } = this.#numbers;
    const { laplacian, curvature } = this.#energy;
    const reach = this.#isSecondOrder && steps > 0 ? 1 : 0;
    const weight = reach / 3;
    const phases = { now: phase, before: phaseBefore, weight };
    const curvatures = { target: curvature, now: U, before: UBefore, weight };
    device.parallelFor(grid.size, extrapolate, { ...phases, target: this.#scratch, weight: reach });
    device.parallelFor(grid.size, extrapolate, curvatures);
    this.#space.laplacian(laplacian, this.#scratch);
    const source = this.#source;
    if (source) sampleSource(source.values, grid, source.at, this.time + this.timeStep);
    const misses = [V + weight * (V - VBefore), W + weight * (W - WBefore)];
    const { converged, reason, residual, gains } = await this.#linear.solve({
      phase: this.#scratch,
      laplacian,
      curvature,
      rate: (1 + reach / 2) / this.timeStep,
      penalties: this.#penalties,
      forces: this.#forces(misses),
      source: source?.values,
      isPressureLocal: false,
    });
    if (!converged) {
      throw new RangeError(
        `the linear solve of step ${steps + 1} ended in ${reason} at a residual of ` +
          `${residual.toPrecision(2)}; use a shorter timeStep, lower penalties or a wider tolerance`,
      );
    }
    device.parallelFor(grid.size, shiftLevels, { ...phases, target: this.#linear.change });
    copy(UBefore, U);
    copy(U, curvature);
    this.#linear.advanceCurvature(U);
    const next = { V: misses[0] + gains[0], W: misses[1] + gains[1] };
    Object.assign(this.#numbers, next, { steps: steps + 1, VBefore: V, WBefore: W });
  }

  async measure(): Promise<BendingMeasures> {
    const { bending, scaled, misses } = await this.#evaluate();
    const { U, UBefore } = this.#arrays;
    const { steps, V, VBefore, W, WBefore } = this.#numbers;
    // LS1 lowers the energy of Qⁿ; LS2 its mean with that of 2 Qⁿ − Qⁿ⁻¹.
    const modified = async (reach: number): Promise<number> =>
      (await this.#energy.ofCurvatures(1 + reach, U, -reach, UBefore)) +
      this.#penalty([V + reach * (V - VBefore), W + reach * (W - WBefore)]);
    const reach = this.#isSecondOrder && steps > 0 ? 1 : 0;
    return {
      energy: bending + this.#penalty(misses),
      bendingEnergy: bending,
      modifiedEnergy: ((await modified(0)) + (await modified(reach))) / 2,
      volume: scaled[0] / 2,
      area: scaled[1] / surfaceScale,
    };
  }

  /** μ = δE/δφ at each site. */
  async chemicalPotential(): Promise<HostArray> {
    const { misses } = await this.#evaluate();
    this.#energy.potential(this.#scratch, this.#arrays.phase, this.#forces(misses));
    return this.#scratch.read();
  }

  field(name: string): Field {
    return this.#space.field(name, this.#arrays.phase);
  }

  async saveState(): Promise<ModelState> {
    await this.#begin();
    return saveState({ ...this.#numbers, timeStep: this.timeStep }, this.#arrays);
  }

  restoreState(state: ModelState): void {
    requireSameStep(state, this.timeStep);
    restoreState(state, this.#numbers, this.#arrays);
  }

  dispose(): void {
    this.#space.dispose();
  }

  async #begin(): Promise<void> {
    if (!Number.isNaN(this.#numbers.alpha)) return;
    const { scaled } = await this.#energy.evaluate(this.#arrays.phase);
    [this.#numbers.alpha, this.#numbers.beta] = scaled;
    copy(this.#arrays.U, this.#energy.curvature);
  }

  async #evaluate(): Promise<{ bending: number; scaled: number[]; misses: number[] }> {
    await this.#begin();
    const { bending, scaled } = await this.#energy.evaluate(this.#arrays.phase);
    const { alpha, beta } = this.#numbers;
    return { bending, scaled, misses: [scaled[0] - alpha, scaled[1] - beta] };
  }

  #forces(misses: readonly number[]): number[] {
    return misses.map((miss, k) => this.#penalties[k] * miss);
  }

  #penalty([volume, area]: readonly number[]): number {
    return (this.#penalties[0] * volume ** 2 + this.#penalties[1] * area ** 2) / 2;
  }
}
