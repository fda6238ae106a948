import {
  type Device,
  type DeviceArray,
  Owner,
  type Precision,
  requireOneRank,
  requirePositive,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Field, Model, ModelState, Quantity } from "@tenel/time-stepping";
import { phaseField, sampleSites } from "../ieq/phase-space.ts";
import { requireSameStep, restoreState, saveState } from "../ieq/saved-state.ts";
import { boxOf, extentsOf, type Sides } from "../stencil.ts";
import { addRate, findFluxes } from "./face-fluxes.ts";
import type { SharpeningOptions } from "./sharpening-flux.ts";

export interface AllenCahnOptions extends SharpeningOptions {
  /** φ at the start, as a function or at each site: 1 in one fluid and −1 in the other. */
  readonly initial: ((x: number, y: number, z: number) => number) | ArrayLike<number>;
  /**
   * In m/s, for each axis: a quantity, or an array with a value for each site, which stays the
   * caller's and may change between steps. It should have no divergence. 0 by default.
   */
  readonly velocity?: readonly (Quantity | DeviceArray)[];
  /** In s. Keep speeds at 1 site per step, and M Δt / Δx² at 1/6, or below. */
  readonly timeStep: number;
  /** Periodic by default. Nothing crosses a `neumann` side. */
  readonly boundaries?: Sides;
  /** The device's by default. */
  readonly precision?: Precision;
}

interface Update {
  readonly target: DeviceArray;
  readonly base: DeviceArray;
  readonly weight: number;
}

/**
 * An interface that a given flow carries, and that keeps its profile and its ∫φ:
 *
 *   ∂φ/∂t + ∇ · (φ u) = ∇ · M (∇φ − n (1 − φ²) / √2ε),   n = ∇φ / ‖∇φ‖.
 *
 * Steps are those of the classical Runge-Kutta method. They are fixed, since n jumps at each
 * extremum of φ, and error control answers that with ever shorter steps.
 */
export class ConservativeAllenCahn implements Model {
  readonly fieldNames = ["phase"];
  readonly grid: Grid;
  readonly timeStep: number;
  readonly #owner = new Owner();
  readonly #device: Device;
  readonly #terms;
  /** φ, the φ of a stage, and the sum that becomes the next φ. */
  readonly #arrays: Record<"phase" | "stage" | "sum", DeviceArray>;
  readonly #numbers = { steps: 0 };

  constructor(device: Device, grid: Grid, options: AllenCahnOptions) {
    requireOneRank(device, "the Allen-Cahn model");
    const { interfaceWidth, mobility, timeStep } = options;
    const { velocity = grid.shape.map(() => 0), precision = device.precision } = options;
    requirePositive({ interfaceWidth, mobility, timeStep });
    requireVelocity(grid, velocity);
    requireStableStep(grid, options);
    const box = boxOf(grid, options.boundaries ?? "periodic");
    const initial = sampleSites(grid, "initial", options.initial);
    const allocate = (): DeviceArray => this.#owner.own(device.allocate(precision, grid.size));
    this.grid = grid;
    this.timeStep = timeStep;
    this.#device = device;
    this.#arrays = { phase: allocate(), stage: allocate(), sum: allocate() };
    this.#arrays.phase.write(initial);
    const fluxes = grid.shape.map(allocate);
    this.#terms = { box, fluxes, velocity, interfaceWidth, mobility, first: grid.position(0) };
  }

  get steps(): number {
    return this.#numbers.steps;
  }

  get time(): number {
    return this.steps * this.timeStep;
  }

  step(): void {
    const { phase, stage, sum } = this.#arrays;
    const towards = (target: DeviceArray, base: DeviceArray, share: number): Update => ({
      target,
      base,
      weight: share * this.timeStep,
    });
    this.#stage(phase, 0, [towards(stage, phase, 1 / 2), towards(sum, phase, 1 / 6)]);
    this.#stage(stage, 1 / 2, [towards(stage, phase, 1 / 2), towards(sum, sum, 1 / 3)]);
    this.#stage(stage, 1 / 2, [towards(stage, phase, 1), towards(sum, sum, 1 / 3)]);
    this.#stage(stage, 1, [towards(phase, sum, 1 / 6)]);
    this.#numbers.steps++;
  }

  field(name: string): Field {
    const remedy = "use a shorter timeStep, a higher mobility or a wider interface";
    return { ...phaseField(name, this.#arrays.phase, this.grid), remedy };
  }

  saveState(): Promise<ModelState> {
    return saveState({ ...this.#numbers, timeStep: this.timeStep }, { phase: this.#arrays.phase });
  }

  restoreState(state: ModelState): void {
    requireSameStep(state, this.timeStep);
    restoreState(state, this.#numbers, { phase: this.#arrays.phase });
  }

  dispose(): void {
    this.#owner.dispose();
  }

  /** Takes the rate of `phase`, at a share of the step. */
  #stage(phase: DeviceArray, share: number, updates: readonly Update[]): void {
    const { box, fluxes } = this.#terms;
    const time = this.time + share * this.timeStep;
    this.#device.parallelFor(extentsOf(this.grid), findFluxes, { ...this.#terms, phase, time });
    this.#device.parallelFor(extentsOf(this.grid), addRate, { box, fluxes, updates });
  }
}

/** The method is stable up to about 2.8 along both the real and the imaginary axis. */
function requireStableStep({ dimension, spacing }: Grid, options: AllenCahnOptions): void {
  const { mobility, timeStep, velocity = [] } = options;
  const speeds = velocity.map((part) => (typeof part === "number" ? Math.abs(part) : 0));
  const advection = speeds.reduce((sum, speed) => sum + speed, 0) / spacing;
  const longest = 2.78 / Math.max(advection, (4 * dimension * mobility) / spacing ** 2);
  if (timeStep <= longest) return;
  throw new RangeError(
    `a timeStep of ${timeStep} s is unstable at this spacing, mobility and velocity; use ` +
      `${(longest / 2).toPrecision(2)} or less`,
  );
}

function requireVelocity(grid: Grid, velocity: readonly (Quantity | DeviceArray)[]): void {
  const fits = (part: Quantity | DeviceArray): boolean =>
    typeof part === "object"
      ? "device" in part && part.length === grid.size
      : typeof part === "function" || Number.isFinite(part);
  if (velocity.length === grid.dimension && velocity.every(fits)) return;
  throw new RangeError(
    `velocity needs ${grid.dimension} components, each a number, a function or a device array ` +
      `of ${grid.size} values`,
  );
}
