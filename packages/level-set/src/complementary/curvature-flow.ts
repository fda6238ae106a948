import { type Device, type DeviceArray, Owner, requireOneRank } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { type Field, type Model, type ModelState, RungeKuttaMerson } from "@tenel/time-stepping";
import { Redistancing } from "../redistancing/redistancing.ts";
import { kernelAnisotropy } from "./anisotropy.ts";
import { FlowEquation } from "./flow-equation.ts";
import { type CurvatureFlowOptions, precisionOf, requireOptions } from "./options.ts";
import { PaddedGrid } from "./padded-grid.ts";
import { SemiImplicitEuler } from "./semi-implicit.ts";

/**
 * Mean-curvature flow ∂u/∂t = w, or Willmore flow ∂u/∂t = −Q div(E ∇w − ½ w² ∇u / Q³), on
 * complementary volumes (Oberhuber 2009). Here Q = √(ε² + |∇u|²), w = Q div ∇γ(∇u), and E is the
 * Hessian of γ, which is Q itself without anisotropy. u is a level set or, with ε = 1, a graph.
 */
export class CurvatureFlow implements Model {
  readonly grid: Grid;
  /** `height` or `level`. */
  readonly fieldNames: readonly string[];
  readonly #options: CurvatureFlowOptions;
  readonly #padded: PaddedGrid;
  readonly #u: DeviceArray;
  /** u without its ghosts. */
  readonly #plain: DeviceArray;
  readonly #integrator: RungeKuttaMerson | SemiImplicitEuler;
  readonly #redistancing: Redistancing | undefined;
  readonly #owner = new Owner();
  #clock = { time: 0, steps: 0 };

  constructor(device: Device, grid: Grid, options: CurvatureFlowOptions) {
    requireOneRank(device, "a curvature flow");
    requireOptions(grid, options);
    const { height, boundaries = "neumann", normalSpeed, source, redistancing } = options;
    const drift = normalSpeed ? (height ? normalSpeed : -normalSpeed) : undefined;
    const precision = precisionOf(device, options);
    const isWillmore = options.law === "willmore";
    const anisotropy = kernelAnisotropy(options.anisotropy, grid.dimension);
    const { regularization = isWillmore ? 0.1 : 0.001 } = options;
    // (ε h)² must not underflow.
    const least = (precision === "f32" ? 1e-18 : 1e-100) / grid.spacing;
    const epsilon = height ? 1 : Math.max(regularization, least);
    const held = startOf(options);
    const start = Float64Array.from({ length: grid.size }, (_, site) => held(grid.position(site)));
    this.grid = grid;
    this.fieldNames = [height ? "height" : "level"];
    this.#options = options;
    try {
      const padded = this.#owner.own(new PaddedGrid(device, grid, { precision, boundaries, held }));
      const terms = { isWillmore, epsilon, anisotropy, drift, source };
      const equation = new FlowEquation(padded, terms, options.scheme === "semi-implicit");
      this.#padded = padded;
      this.#u = padded.allocate();
      this.#plain = this.#owner.own(device.upload(precision, start));
      padded.pad(this.#u, this.#plain);
      this.#integrator = this.#owner.own(integratorOf(equation, this.#u, start, options));
      this.#redistancing =
        redistancing &&
        this.#owner.own(new Redistancing(device, grid, { ...redistancing, precision }));
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** With a mobility of 1, a time has the unit m² in mean-curvature flow and m⁴ in Willmore flow. */
  get time(): number {
    return this.#clock.time;
  }

  get steps(): number {
    return this.#clock.steps;
  }

  /** The explicit scheme may find that it has to take a shorter one. */
  get timeStep(): number {
    return Math.min(this.#integrator.timeStep, this.#nextLanding() - this.time);
  }

  async step(): Promise<void> {
    const { time, steps } = this.#clock;
    const due = nextMultiple(time, this.#options.redistancing?.every);
    const reached = time + (await this.#integrator.step(time, this.#nextLanding() - time));
    this.#clock = { time: reached, steps: steps + 1 };
    if (reached * forgiveness < due) return;
    this.#redistancing?.apply(this.#unpadded());
    this.#padded.pad(this.#u, this.#plain);
  }

  field(name: string): Field {
    if (name !== this.fieldNames[0]) {
      throw new RangeError(`this flow has the field ${this.fieldNames[0]}, not "${name}"`);
    }
    return {
      components: [this.#unpadded()],
      unit: "m",
      remedy: "use a shorter timeStep or a smaller tolerance",
      position: (site) => this.grid.position(site),
    };
  }

  async saveState(): Promise<ModelState> {
    const integrator = this.#integrator;
    const state = { ...this.#clock, [this.fieldNames[0]]: await this.#unpadded().read() };
    if (integrator instanceof RungeKuttaMerson) return { ...state, timeStep: integrator.timeStep };
    return { ...state, speed: await integrator.speed.read() };
  }

  restoreState(state: ModelState): void {
    const integrator = this.#integrator;
    const { time, steps, timeStep } = state as Record<string, number>;
    const { [this.fieldNames[0]]: values, speed } = state as Record<string, Float64Array>;
    const isExplicit = integrator instanceof RungeKuttaMerson;
    const fits = isExplicit ? timeStep > 0 : speed?.length === this.#u.length;
    if (!fits || values?.length !== this.grid.size || ![time, steps].every(Number.isFinite)) {
      throw new RangeError(
        `this state is not that of a flow of a ${this.fieldNames[0]} with this grid and scheme`,
      );
    }
    this.#plain.write(values);
    this.#padded.pad(this.#u, this.#plain);
    this.#clock = { time, steps };
    if (isExplicit) integrator.timeStep = timeStep;
    else integrator.speed.write(speed);
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #unpadded(): DeviceArray {
    this.#padded.unpad(this.#plain, this.#u);
    return this.#plain;
  }

  #nextLanding(): number {
    const { landEvery, redistancing } = this.#options;
    return Math.min(...[landEvery, redistancing?.every].map((it) => nextMultiple(this.time, it)));
  }
}

/** A sum of steps may fall short of its mark by rounding alone. `simulate` allows as much. */
const forgiveness = 1 + 1e-9;

function nextMultiple(time: number, interval: number | undefined): number {
  return interval ? (Math.floor((time * forgiveness) / interval) + 1) * interval : Infinity;
}

function startOf({ height, level }: CurvatureFlowOptions): (point: number[]) => number {
  return (point) => {
    const [x, y = 0, z = 0] = point;
    const value = height ? height(x, y) : (level?.(x, y, z) as number);
    if (Number.isFinite(value)) return value;
    const name = height ? "height" : "level";
    throw new RangeError(`the ${name} is ${value} at [${point.join(", ")}]; it must be finite`);
  };
}

function integratorOf(
  equation: FlowEquation,
  u: DeviceArray,
  start: Float64Array,
  { law, timeStep, tolerance }: CurvatureFlowOptions,
): RungeKuttaMerson | SemiImplicitEuler {
  const { grid, precision } = equation.padded;
  if (timeStep !== undefined) {
    const byDefault = precision === "f64" ? 1e-5 : 1e-4;
    return new SemiImplicitEuler(equation, u, { timeStep, tolerance: tolerance ?? byDefault });
  }
  const size = start.reduce((largest, value) => Math.max(largest, Math.abs(value)), grid.spacing);
  return new RungeKuttaMerson(u, {
    rate: (time, y, slope) => equation.rate(time, y, slope),
    tolerance: tolerance ?? size * (law === "willmore" ? 1e-8 : 1e-6),
    // A third or so of the limit of stability.
    timeStep: (grid.spacing ** 2 / (4 * grid.dimension)) ** (law === "willmore" ? 2 : 1),
  });
}
