import {
  type Device,
  type DeviceArray,
  type Precision,
  requireOneRank,
  requirePositive,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import {
  copyState,
  type Field,
  fitsArray,
  type Model,
  type ModelState,
  restoreArray,
} from "@tenel/time-stepping";
import { faceCounts } from "./faces.ts";
import { type FlowMeasures, Observer } from "./observer.ts";
import {
  boundariesOf,
  checkOptions,
  haveLengths,
  type IncompressibleFlowOptions,
} from "./options.ts";
import { PressureCorrection } from "./pressure-correction.ts";
import { StaggeredGrid } from "./staggered-grid.ts";
import { sampleFaces, sampleSites } from "./velocity-kernels.ts";

/**
 * By von Neumann's analysis, explicit convection at the speed U = |u| + |v| + |w| is stable if
 * either U Δt / h or U² Δt / ν is small enough.
 */
const stableBelow = { courant: 0.45, viscous: 1 };
/** BDF2 is unstable where steps grow by more than 1 + √2 (Grigorieff, 1983). */
const maxGrowth = 2.4;

const brief = (value: number): number => Number(value.toPrecision(4));

/**
 * The incompressible Navier-Stokes equations with a variable density and viscosity,
 *
 *   ρ (∂u/∂t + (u · ∇)u) = -∇p + div(μ (∇u + ∇uᵀ)) + ρ a + f,   div u = 0,
 *
 * on a staggered grid in 2D or 3D, to second order. The fields are `velocity` and `pressure` at the
 * sites, both zero in bodies. Without an outflow, the pressure has a mean of zero.
 */
export class IncompressibleFlow implements Model {
  readonly grid: Grid;
  readonly precision: Precision;
  readonly fieldNames: readonly string[] = ["velocity", "pressure"];
  /** For each axis, whether the flow wraps around. */
  readonly periodic: readonly boolean[];
  /** For each site, 1 in a body and 0 in the fluid. */
  readonly solid: Uint8Array;
  readonly #space: StaggeredGrid;
  readonly #scheme: PressureCorrection;
  readonly #observer: Observer;
  readonly #maxTimeStep: number;
  /** `lastStep` is 0 before the first, and `started` is 0 or 1. */
  #clock = { time: 0, steps: 0, lastStep: 0, speed: 0, kinematicViscosity: 0, started: 0 };

  constructor(device: Device, grid: Grid, options: IncompressibleFlowOptions) {
    const precision = options.precision ?? device.choosePrecision("f64");
    requireOneRank(device, "an incompressible flow");
    checkOptions(grid, options, precision);
    device.requireMemory(
      IncompressibleFlow.bytesFor(grid, precision),
      `a flow on ${grid.shape.join(" × ")} sites`,
    );
    const boundaries = boundariesOf(grid, options);
    this.grid = grid;
    this.precision = precision;
    this.periodic = boundaries.map(([low]) => low.type === "periodic");
    this.#maxTimeStep = options.maxTimeStep;
    this.#space = new StaggeredGrid(device, grid, precision, boundaries, options.bodies ?? {});
    this.solid = this.#space.solid;
    try {
      this.#scheme = new PressureCorrection(this.#space, options);
      this.#observer = new Observer(this.#space, this.#scheme);
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** About the most device memory that a flow on this grid takes. */
  static bytesFor({ shape, size, dimension }: Grid, precision: Precision): number {
    const padded = shape.reduce((product, sites) => product * (sites + 5), 1);
    const reals = (17 * dimension + 6) * padded + (dimension === 2 ? 40 : 52) * size;
    return reals * (precision === "f64" ? 8 : 4);
  }

  get time(): number {
    return this.#clock.time;
  }

  get steps(): number {
    return this.#clock.steps;
  }

  /** The shortest time in which the fluid crosses a cell, h / (|u| + |v| + |w|), in s. */
  get crossingTime(): number {
    return this.grid.spacing / this.#clock.speed;
  }

  /** The longest stable step at present, in s: 0.45 `crossingTime`, or more in a viscous flow. */
  get stableTimeStep(): number {
    const { speed, kinematicViscosity } = this.#clock;
    const damped = speed > 0 ? (stableBelow.viscous * kinematicViscosity) / speed ** 2 : 0;
    return Math.max(stableBelow.courant * this.crossingTime, damped);
  }

  /** The option `maxTimeStep`, unless `stableTimeStep` or twice the last step is shorter. */
  get timeStep(): number {
    return Math.min(this.#maxTimeStep, this.stableTimeStep, 2 * this.#clock.lastStep || Infinity);
  }

  /**
   * Removes the divergence of the initial velocity, and finds the pressure that balances the forces.
   * It does so once; the first step calls it.
   */
  async start(): Promise<void> {
    if (this.#clock.started) return;
    await this.#scheme.start();
    await this.#setClock({ time: 0, steps: 0, lastStep: 0 });
  }

  async step(): Promise<void> {
    await this.start();
    await this.advance(this.timeStep);
  }

  /** Takes one step of this length, in s, or refuses one beyond `stableTimeStep`. */
  async advance(timeStep: number): Promise<void> {
    requirePositive({ timeStep });
    await this.start();
    const { steps, lastStep, speed } = this.#clock;
    if (timeStep > this.stableTimeStep * (1 + 1e-9)) {
      throw new RangeError(
        `a step of ${brief(timeStep)} s carries the fluid across ` +
          `${brief(timeStep / this.crossingTime)} cells, which makes convection unstable at this ` +
          `viscosity; use ${brief(this.stableTimeStep)} s or less`,
      );
    }
    const time = this.time + timeStep;
    const ratio = timeStep > maxGrowth * lastStep ? 0 : timeStep / lastStep;
    await this.#scheme.advance({ time, length: timeStep, ratio, speed, isFirst: steps === 0 });
    await this.#setClock({ time, steps: steps + 1, lastStep: timeStep });
  }

  /**
   * Writes the velocity into an array for each axis: on the faces or at the sites, as their lengths
   * say. At another time than the present it is linear through the last two steps.
   */
  sampleVelocity(targets: readonly DeviceArray[], time: number = this.time): void {
    const { device, cells, faces, layout, grid, precision } = this.#space;
    const { lastStep } = this.#clock;
    const ahead = lastStep > 0 ? (time - this.time) / lastStep : 0;
    const args = { layout, targets, history: this.#scheme.history, ahead };
    if (haveLengths(targets, faceCounts(grid), precision)) {
      device.parallelFor(faces, sampleFaces, args);
    } else if (haveLengths(targets, Array(grid.dimension).fill(grid.size), precision)) {
      device.parallelFor(cells, sampleSites, args);
    } else {
      throw new RangeError(
        `a velocity needs ${grid.dimension} arrays of ${precision}: of ${grid.size} sites each, ` +
          "or from allocateFaces",
      );
    }
  }

  field(name: string): Field {
    const shared = {
      remedy: "take shorter steps, since a force may be too stiff for these",
      position: (site: number) => this.grid.position(site),
    };
    if (name === "pressure")
      return { ...shared, components: [this.#observer.pressure()], unit: "Pa" };
    if (name !== "velocity") {
      throw new RangeError(`a flow has no field "${name}"; use ${this.fieldNames.join(" or ")}`);
    }
    this.sampleVelocity(this.#observer.velocity);
    return { ...shared, components: this.#observer.velocity, unit: "m/s" };
  }

  measure(): Promise<FlowMeasures> {
    return this.#observer.measure();
  }

  saveState(): Promise<ModelState> {
    return copyState({ ...this.#clock, shape: this.grid.shape.join(), ...this.#arrays() });
  }

  restoreState(state: ModelState): void {
    const arrays = Object.entries(this.#arrays());
    const clock = Object.keys(this.#clock).map((name) => [name, state[name]]);
    const fits =
      state.shape === this.grid.shape.join() &&
      clock.every(([, value]) => typeof value === "number") &&
      arrays.every(([name, array]) => fitsArray(array, state[name]));
    if (!fits) throw new RangeError("this state is not of an incompressible flow on this grid");
    for (const [name, array] of arrays) restoreArray(array, state[name]);
    this.#clock = Object.fromEntries(clock);
  }

  dispose(): void {
    this.#space.dispose();
  }

  async #setClock(reached: { time: number; steps: number; lastStep: number }): Promise<void> {
    const speed = await this.#space.speedOf(this.#scheme.history[0]);
    const kinematicViscosity = this.#scheme.fluid.leastKinematicViscosity;
    this.#clock = { ...reached, speed, kinematicViscosity, started: 1 };
  }

  #arrays(): Record<string, DeviceArray> {
    const { history, pressure } = this.#scheme;
    return { velocity: history[0], previousVelocity: history[1], pressure };
  }
}
