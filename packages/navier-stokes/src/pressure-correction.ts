import { copy } from "@tenel/containers";
import type { DeviceArray } from "@tenel/device";
import { explicitTerms } from "./explicit-terms.ts";
import { Fluid } from "./fluid.ts";
import { type FillGhosts, ghostsOf } from "./ghosts.ts";
import type { IncompressibleFlowOptions } from "./options.ts";
import { PressureIteration } from "./pressure-iteration.ts";
import { Projection } from "./projection.ts";
import type { StaggeredGrid } from "./staggered-grid.ts";
import { accelerate, extrapolate, setVelocity } from "./velocity-kernels.ts";
import { ViscousSolver } from "./viscous-solver.ts";

/** Beyond this ν / (c h²), friction acts across several cells in a step. */
const creeping = 10;
/** The share of the velocity that a projection may then change, and may in the first step. */
const splitting = { later: 0.01, first: 1e-4 };

/**
 * BDF2 with rotational pressure correction (Guermond, Minev and Shen, 2006). A step predicts
 *
 *   ρ (BDF2(ũ) + (u* · ∇)u*) = -∇p + div(μ (∇ũ + ∇ũᵀ)) + ρ a + f,
 *
 * with u* extrapolated from the last two steps, projects ũ, and corrects p.
 */
export class PressureCorrection {
  readonly fluid: Fluid;
  readonly projection: Projection;
  readonly pressure: DeviceArray;
  /** The velocity now, and a step ago, with their ghosts. */
  history: readonly DeviceArray[];
  readonly #space: StaggeredGrid;
  readonly #options: IncompressibleFlowOptions;
  readonly #viscous: ViscousSolver;
  readonly #iteration: PressureIteration;
  readonly #forces: DeviceArray;
  readonly #fill: Record<"velocity" | "change" | "carried", FillGhosts>;
  #next: DeviceArray;

  constructor(space: StaggeredGrid, options: IncompressibleFlowOptions) {
    const { device, faces, layout, weight, grid } = space;
    const { tolerance = 1e-4, initialVelocity = grid.shape.map(() => 0) } = options;
    this.#space = space;
    this.#options = options;
    this.fluid = new Fluid(space, options);
    this.projection = new Projection(space, this.fluid, tolerance);
    this.#viscous = new ViscousSolver(space, this.fluid, tolerance);
    const { fluid, projection } = this;
    this.#iteration = new PressureIteration(space, { fluid, projection, viscous: this.#viscous });
    this.pressure = space.scalar();
    this.history = [space.vector(), space.vector()];
    this.#next = space.vector();
    this.#forces = space.vector();
    const [velocity, change, carried] = (["velocity", "change", "carried"] as const).map(
      (content) => ghostsOf(space, content),
    );
    this.#fill = { velocity, change, carried };
    const [target] = this.history;
    device.parallelFor(faces, setVelocity, { layout, target, weight, velocity: initialVelocity });
    velocity(target);
  }

  /**
   * Projects the initial velocity, and finds the pressure with which the forces and the inertia
   * keep it solenoidal. Each is done twice, which squares the tolerance.
   */
  async start(): Promise<void> {
    const { device, faces, layout, weight } = this.#space;
    const { maxTimeStep } = this.#options;
    const [[now], target] = [this.history, this.#next];
    await this.fluid.update();
    this.projection.update();
    for (let pass = 0; pass < 2; pass++) {
      await this.projection.find(now, await this.#speedOf(now, maxTimeStep));
      this.projection.correctVelocity(now);
      this.#fill.velocity(now);
    }
    for (let pass = 0; pass < 2; pass++) {
      copy(target, now);
      this.#gatherForces([0, 0], 0);
      const kick = { forces: this.#forces, density: this.fluid.density, time: maxTimeStep };
      device.parallelFor(faces, accelerate, { layout, target, weight, ...kick });
      this.#fill.change(target);
      await this.projection.find(target, await this.#speedOf(target, maxTimeStep));
      this.projection.correctPressure(this.pressure, 1 / maxTimeStep, false);
    }
  }

  /** One step to a time. `ratio` is its length over that of the last, or 0 for backward Euler. */
  async advance(step: {
    time: number;
    length: number;
    ratio: number;
    speed: number;
    isFirst: boolean;
  }): Promise<void> {
    const { time, length, ratio, isFirst } = step;
    const { history, pressure, projection } = this;
    const [target, forces] = [this.#next, this.#forces];
    const rate = (1 + 2 * ratio) / (1 + ratio) / length;
    await this.fluid.update();
    projection.update();
    this.#viscous.update(rate);
    this.#space.device.parallelFor(target.length, extrapolate, { target, history, ahead: ratio });
    this.#gatherForces([(1 + ratio) / length, -(ratio ** 2) / (1 + ratio) / length], time);
    if (!projection.isClosed) this.#fill.velocity(target, time);
    await this.#viscous.solve(forces, target, this.#scale(step.speed, length));
    this.#fill.velocity(target, time);
    const speed = await this.#speedOf(target, length);
    await projection.find(target, speed);
    if (isFirst || this.#viscous.diffusion > creeping) {
      const share = isFirst ? splitting.first : splitting.later;
      await this.#iteration.run({ velocity: target, pressure, forces }, { share, rate, speed });
    }
    projection.correctVelocity(target);
    projection.correctPressure(pressure, rate);
    this.#fill.velocity(target, time);
    this.#next = history[1];
    this.history = [target, history[0]];
  }

  /** With the velocity in `#next` as the one that is carried. */
  #gatherForces(factors: number[], time: number): void {
    const { device, faces, layout, weight, grid } = this.#space;
    const { force, acceleration = grid.shape.map(() => 0) } = this.#options;
    const { history, pressure } = this;
    this.#fill.carried(this.#next, time);
    device.parallelFor(faces, explicitTerms, {
      ...{ layout, weight, history, factors, pressure, force, acceleration, time },
      ...{ target: this.#forces, carried: this.#next, density: this.fluid.density },
    });
  }

  async #speedOf(velocity: DeviceArray, length: number): Promise<number> {
    return this.#scale(await this.#space.speedOf(velocity), length);
  }

  /** A speed to measure residuals by, also in a fluid at rest. */
  #scale(speed: number, length: number): number {
    return Math.max(speed, (1e-12 * this.#space.grid.spacing) / length);
  }
}
