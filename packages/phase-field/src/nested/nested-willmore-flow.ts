import {
  type Device,
  type DeviceArray,
  requireF64,
  requireOneRank,
  requirePositive,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Field, Model, ModelState } from "@tenel/time-stepping";
import { phaseField, sampleSites } from "../ieq/phase-space.ts";
import { requireSameStep, restoreState, saveState } from "../ieq/saved-state.ts";
import { requireResolvedInterface } from "../interface-width.ts";
import { requireMembrane } from "../requirements.ts";
import type { Sides } from "../stencil.ts";
import { NestedStep } from "./nested-step.ts";

export interface NestedWillmoreOptions {
  /** φ at the start, as a function or at each site: 1 inside the surface and −1 outside. */
  readonly initial: ((x: number, y: number, z: number) => number) | ArrayLike<number>;
  /** ε of the profile tanh(d / √2ε), in m. Take 2.8 spacings; 1.4 are the least. */
  readonly interfaceWidth: number;
  /** τ. The surface should move less than ε in a step. */
  readonly timeStep: number;
  /** τ̃, of the step that measures the curvature. Below ε², and the spacing squared by default. */
  readonly innerTimeStep?: number;
  /** Periodic by default. */
  readonly boundaries?: Sides;
}

export interface NestedWillmoreMeasures {
  /** It tends to ½ ∫ H² as ε and τ̃ fall, with H the sum of the principal curvatures. */
  readonly energy: number;
  /** Of Newton's method, in the latest step. */
  readonly iterations: number;
}

/** The coarsest published grid has ε = √2 h. */
const leastWidthPerSpacing = 1.4;

/**
 * The gradient flow of ½ ∫ H², with no constraint, by the nested variational scheme of Franken,
 * Rumpf and Wirth (2013). A step minimises ‖u − uⁿ‖² + τ ‖(v − u) / τ̃‖², where v is what an
 * implicit Allen-Cahn step of length τ̃ makes of u.
 */
export class NestedWillmoreFlow implements Model {
  readonly fieldNames = ["phase"];
  readonly grid: Grid;
  readonly timeStep: number;
  readonly #interfaceWidth: number;
  readonly #step: NestedStep;
  readonly #arrays: Record<"phase" | "inner", DeviceArray>;
  readonly #numbers = { steps: 0, iterations: 0 };

  constructor(device: Device, grid: Grid, options: NestedWillmoreOptions) {
    requireOneRank(device, "nested Willmore flow");
    const { interfaceWidth, timeStep, innerTimeStep = grid.spacing ** 2 } = options;
    requireF64(device, "nested Willmore flow", "f32 cannot resolve its fourth differences");
    requirePositive({ timeStep, innerTimeStep });
    requireResolvedInterface(grid, interfaceWidth, leastWidthPerSpacing);
    const well = 1 / interfaceWidth ** 2;
    if (innerTimeStep * well >= 1) {
      throw new RangeError(
        `with an innerTimeStep of ${innerTimeStep}, the inner step may have several solutions; ` +
          `use one below interfaceWidth², which is ${(1 / well).toPrecision(3)}`,
      );
    }
    const initial = sampleSites(grid, "initial", options.initial);
    requireMembrane(initial);
    const terms = { outerStep: timeStep, innerStep: innerTimeStep, well };
    this.grid = grid;
    this.timeStep = timeStep;
    this.#interfaceWidth = interfaceWidth;
    this.#step = new NestedStep(device, grid, options.boundaries ?? "periodic", terms);
    this.#arrays = { phase: this.#step.phase, inner: this.#step.inner };
    for (const array of Object.values(this.#arrays)) array.write(initial);
  }

  get steps(): number {
    return this.#numbers.steps;
  }

  get time(): number {
    return this.steps * this.timeStep;
  }

  async step(): Promise<void> {
    const iterations = await this.#step.advance();
    if (iterations === undefined) {
      throw new RangeError(`step ${this.steps + 1} found no minimum; use a shorter timeStep`);
    }
    this.#numbers.iterations = iterations;
    this.#numbers.steps++;
  }

  async measure(): Promise<NestedWillmoreMeasures> {
    const { spacing, dimension } = this.grid;
    const integral = (await this.#step.curvatureSquares()) * spacing ** dimension;
    const energy = (3 * this.#interfaceWidth * integral) / (4 * Math.SQRT2);
    return { energy, iterations: this.#numbers.iterations };
  }

  field(name: string): Field {
    return phaseField(name, this.#arrays.phase, this.grid);
  }

  saveState(): Promise<ModelState> {
    return saveState({ ...this.#numbers, timeStep: this.timeStep }, this.#arrays);
  }

  restoreState(state: ModelState): void {
    requireSameStep(state, this.timeStep);
    restoreState(state, this.#numbers, this.#arrays);
  }

  dispose(): void {
    this.#step.dispose();
  }
}
