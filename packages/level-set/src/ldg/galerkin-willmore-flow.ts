import { copy, fill, Reduction } from "@tenel/containers";
import { type Device, type DeviceArray, int, Owner } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Field, Model, ModelState } from "@tenel/time-stepping";
import { createElement, type Element, modeValues } from "./element.ts";
import { type GalerkinWillmoreFlowOptions, requireOptions } from "./options.ts";
import { functionOf, projectOnCells } from "./piecewise-polynomial.ts";
import { StageOperator } from "./stage-operator.ts";
import { StageSolver } from "./stage-solver.ts";
import {
  addRates,
  chooseDegrees,
  dissipationAt,
  evaluateCentre,
  loadPass,
  quadraticAt,
} from "./step-kernels.ts";

/** Integrals over the whole box, and so over all level lines. */
export interface GalerkinMeasures {
  /** ½ ∫ H² Q. */
  readonly energy: number;
  /** ∫∫ (∂u/∂t)² / Q over the steps so far. Without a source, that is the energy lost. */
  readonly dissipated: number;
  /** The number of polynomial coefficients in use. */
  readonly unknowns: number;
}

/** The weights of the earlier rates in the held function, of all in the implicit one, and in all. */
interface Stage {
  readonly held: readonly number[];
  readonly implicit: readonly number[];
  readonly weight: number;
}

/** The share of the time step below which a step is not halved again. */
const shortestShare = 1e-3;

const gamma = 1 - Math.SQRT1_2;
const eulerStages: readonly Stage[] = [{ held: [], implicit: [1], weight: 1 }];
/**
 * The paper names no tableau. Here one stage predicts the coefficients at the middle of the step,
 * and two L-stable ones hold them. The usual pair of two stages, with Heun's method, blows up: the
 * held Q offsets a share of the stiff term, and at a share of √2 − 1 that pair does not damp.
 */
const secondOrderStages: readonly Stage[] = [
  { held: [], implicit: [1 / 2], weight: 0 },
  { held: [1 / 2], implicit: [0, gamma], weight: 1 - gamma },
  { held: [1 / 2], implicit: [0, 1 - gamma, gamma], weight: gamma },
];

/**
 * The Willmore flow of all level lines of u, ∂u/∂t = −Q div(E ∇w − ½ w² ∇u / Q³), by the local
 * discontinuous Galerkin method of Guo and Filbet, with linearly implicit Runge-Kutta steps. The
 * cells are those of the grid.
 */
export class GalerkinWillmoreFlow implements Model {
  readonly grid: Grid;
  readonly timeStep: number;
  /** `level`, at the centres of the cells. */
  readonly fieldNames: readonly string[] = ["level"];
  readonly #options: GalerkinWillmoreFlowOptions;
  readonly #element: Element;
  readonly #operator: StageOperator;
  readonly #solver: StageSolver;
  readonly #sum: Reduction<"sum">;
  readonly #u: DeviceArray;
  readonly #stage: DeviceArray;
  readonly #load: DeviceArray;
  readonly #rates: readonly DeviceArray[];
  readonly #centres: DeviceArray;
  readonly #owner = new Owner();
  #steps = 0;
  #dissipated = 0;

  constructor(device: Device, grid: Grid, options: GalerkinWillmoreFlowOptions) {
    const { regularization = 0.1, degree = 2, order = 2, boundaries = "neumann" } = options;
    const settings = { ...options, regularization, degree, order, boundaries };
    requireOptions(device, grid, settings);
    const element = createElement(grid.dimension, degree === 1 ? 1 : 2);
    const start = projectOnCells(grid, element, options.level);
    const isPeriodic = boundaries === "periodic";
    const allocate = (length = start.length): DeviceArray =>
      this.#owner.own(device.allocate("f64", length));
    this.grid = grid;
    this.timeStep = options.timeStep;
    this.#options = settings;
    this.#element = element;
    this.#operator = this.#owner.own(
      new StageOperator(device, grid, element, regularization, isPeriodic),
    );
    this.#solver = this.#owner.own(new StageSolver(this.#operator, grid, isPeriodic));
    this.#sum = this.#owner.own(new Reduction(device, "f64", "sum"));
    this.#u = allocate();
    this.#stage = allocate();
    this.#load = allocate();
    this.#rates = secondOrderStages.map(() => allocate());
    this.#centres = allocate(grid.size);
    this.#u.write(start);
    this.#chooseDegrees();
  }

  get time(): number {
    return this.#steps * this.timeStep;
  }

  get steps(): number {
    return this.#steps;
  }

  async step(): Promise<void> {
    this.#chooseDegrees();
    await this.#advance(this.time, this.timeStep);
    this.#steps++;
  }

  async measure(): Promise<GalerkinMeasures> {
    const { size, dimension, spacing } = this.grid;
    const quadratic = await this.#sum.read(size, quadraticAt, this.#operator.space);
    const energy = (await this.#operator.hold(this.#u)) * spacing ** dimension;
    const unknowns = quadratic * this.#element.modes.length + (size - quadratic) * (dimension + 1);
    return { energy, dissipated: this.#dissipated, unknowns };
  }

  /** A copy of the present u that can be evaluated anywhere in the box, on the host. */
  async readLevel(): Promise<(x: number, y?: number) => number> {
    return functionOf(this.grid, this.#element, await this.#u.read());
  }

  field(name: string): Field {
    if (name !== "level") throw new RangeError(`this flow has the field level, not "${name}"`);
    const [u, centres] = [this.#u, this.#centres];
    const modes = modeValues(this.#element.modes, [0, 0]);
    u.device.parallelFor(centres.length, evaluateCentre, { u, centres, modes });
    return {
      components: [centres],
      unit: "m",
      remedy: "use a shorter timeStep or a larger regularization",
      position: (cell) => this.grid.position(cell),
    };
  }

  async saveState(): Promise<ModelState> {
    const clock = { steps: this.#steps, timeStep: this.timeStep, dissipated: this.#dissipated };
    const isQuadratic = await this.#operator.isQuadratic.read();
    return { ...clock, modes: await this.#u.read(), isQuadratic };
  }

  restoreState(state: ModelState): void {
    const { steps, timeStep, dissipated } = state as Record<string, number>;
    const { modes, isQuadratic } = state as Record<string, Float64Array | undefined>;
    const isWhole = Number.isInteger(steps) && Number.isFinite(dissipated);
    const fits = modes?.length === this.#u.length && isQuadratic?.length === this.grid.size;
    if (!(isWhole && fits && timeStep === this.timeStep)) {
      throw new RangeError("this state is not that of a flow with this grid, degree and time step");
    }
    this.#u.write(modes);
    this.#operator.isQuadratic.write(isQuadratic);
    this.#steps = steps;
    this.#dissipated = dissipated;
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #chooseDegrees(): void {
    const band = this.#options.degree === "adaptive" ? 1.5 * this.grid.spacing : Infinity;
    const args = { space: this.#operator.space, u: this.#u, band };
    this.#u.device.parallelFor(this.grid.size, chooseDegrees, args);
  }

  /**
   * Near kinks the held coefficients can make a long step unstable, with values that stay finite.
   * So a step that raises the energy of an unforced flow, or is not solved, is taken in halves.
   */
  async #advance(time: number, step: number): Promise<void> {
    const { order, source } = this.#options;
    // The projected start is rough. One Euler step damps that, and does not lower the order.
    const stages = order === 1 || time === 0 ? eulerStages : secondOrderStages;
    const before = await this.#operator.hold(this.#u);
    let dissipation = 0;
    for (const stage of stages) {
      dissipation += stage.weight * (await this.#solveStage(stage, time, step));
      if (Number.isNaN(dissipation)) break;
    }
    const weights = stages.map(({ weight }) => weight);
    this.#combine(weights, step);
    const after = await this.#operator.hold(this.#stage);
    const rounding = 1e-9 * before + (1e-16 * this.grid.size) / this.grid.spacing ** 2;
    if (dissipation >= 0 && after < (source ? Infinity : before + rounding)) {
      copy(this.#u, this.#stage);
      this.#dissipated += step * dissipation;
      return;
    }
    if (step < shortestShare * this.timeStep) {
      throw new RangeError(
        `the flow cannot be followed beyond t = ${time}, even with steps of ${step}; use a ` +
          `shorter timeStep or a larger regularization${source ? ", and a finite source" : ""}`,
      );
    }
    for (const rate of this.#rates) fill(rate, 0);
    await this.#advance(time, step / 2);
    await this.#advance(time + step / 2, step / 2);
  }

  /** stage = u + step · Σ shares · rates. */
  #combine(shares: readonly number[], step: number): void {
    const weights = shares.map((share) => share * step);
    const args = { target: this.#stage, u: this.#u, rates: this.#rates, weights };
    this.#u.device.parallelFor(this.#u.length, addRates, args);
  }

  /** Finds the stage's rate, and gives its ∫ rate² / Q, or NaN if that fails. */
  async #solveStage({ held, implicit }: Stage, start: number, step: number): Promise<number> {
    const at = implicit.length - 1;
    const [operator, load, rate] = [this.#operator, this.#load, this.#rates[at]];
    const { device, space } = operator;
    const { min, shape, size, spacing, dimension } = this.grid;
    this.#combine(held, step);
    await operator.hold(this.#stage);
    this.#combine(implicit.slice(0, -1), step);
    operator.computeFlux(this.#stage);
    const time = start + step * implicit.reduce((sum, share) => sum + share);
    const { source } = this.#options;
    device.parallelFor(size, loadPass, { space, load, source, time, min, columns: int(shape[0]) });
    operator.step = implicit[at] * step;
    if (at > 0) copy(rate, this.#rates[at - 1]);
    if (!(await this.#solver.solve(load, rate))) return Number.NaN;
    return (await this.#sum.read(size, dissipationAt, { space, rate })) * spacing ** dimension;
  }
}
