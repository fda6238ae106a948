import { copy } from "@tenel/containers";
import type { DeviceArray } from "@tenel/device";
import type { SolveResult } from "@tenel/sparse-solvers";
import { explicitTerms } from "./explicit-terms.ts";
import { Fluid } from "./fluid.ts";
import { type FillGhosts, ghostsOf } from "./ghosts.ts";
import type { IncompressibleFlowOptions } from "./options.ts";
import { Projection } from "./projection.ts";
import type { StaggeredGrid } from "./staggered-grid.ts";
import { accelerate, extrapolate, setVelocity } from "./velocity-kernels.ts";
import { ViscousSolver } from "./viscous-solver.ts";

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
    const { timeStep } = this.#options;
    const [[now], target] = [this.history, this.#next];
    await this.fluid.update();
    this.projection.update();
    for (let pass = 0; pass < 2; pass++) {
      await this.#project(now, timeStep, 0);
      this.#fill.velocity(now);
    }
    for (let pass = 0; pass < 2; pass++) {
      copy(target, now);
      this.#gatherForces([0, 0], 0);
      const kick = { forces: this.#forces, density: this.fluid.density, time: timeStep };
      device.parallelFor(faces, accelerate, { layout, target, weight, ...kick });
      this.#fill.change(target);
      await this.#project(target, timeStep, 0);
      this.projection.updatePressure(this.pressure, 1 / timeStep, false);
    }
  }

  /**
   * One step to a time. `ratio` is its length over that of the last, or 0 for backward Euler. Each
   * of the `passes` takes the step anew, from the pressure that the one before has found.
   */
  async advance(
    step: { time: number; length: number; ratio: number; passes: number },
    speed: number,
  ): Promise<void> {
    const { time, length, ratio } = step;
    const { history, pressure } = this;
    const target = this.#next;
    const rate = (1 + 2 * ratio) / (1 + ratio) / length;
    const factors = [(1 + ratio) / length, -(ratio ** 2) / (1 + ratio) / length];
    await this.fluid.update();
    this.projection.update();
    this.#viscous.update(rate);
    for (let pass = 0; pass < step.passes; pass++) {
      this.#space.device.parallelFor(target.length, extrapolate, { target, history, ahead: ratio });
      this.#gatherForces(factors, time);
      if (!this.projection.isClosed) this.#fill.velocity(target, time);
      const result = await this.#viscous.solve(this.#forces, target, this.#scale(speed, length));
      requireSolved(result, "velocity", time);
      this.#fill.velocity(target, time);
      await this.#project(target, length, time);
      this.projection.updatePressure(pressure, rate, true);
    }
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

  async #project(velocity: DeviceArray, length: number, time: number): Promise<void> {
    const speed = this.#scale(await this.#space.speedOf(velocity), length);
    requireSolved(await this.projection.project(velocity, speed), "pressure", time);
  }

  /** A speed to measure residuals by, also in a fluid at rest. */
  #scale(speed: number, length: number): number {
    return Math.max(speed, (1e-12 * this.#space.grid.spacing) / length);
  }
}

/** A solve that rounding stops short of a fine tolerance has still done its work. */
function requireSolved(result: SolveResult | undefined, unknown: string, time: number): void {
  if (!result || result.converged || (result.reason === "stagnation" && result.residual < 0.1))
    return;
  const remedy =
    result.reason === "non-finite"
      ? "a force or a velocity is not finite; check them, or take shorter steps"
      : "check that the bodies leave a way from each inflow to an outflow";
  throw new Error(
    `the solve for the ${unknown} at t = ${Number(time.toPrecision(4))} s ended with ` +
      `${result.reason} after ${result.iterations} iterations; ${remedy}`,
  );
}
