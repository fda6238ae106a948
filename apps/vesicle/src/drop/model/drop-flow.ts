import { type Device, type DeviceArray, type Int, int, Owner } from "@tenel/device";
import {
  type LevelSet,
  MovingSurface,
  SurfaceForces,
  type SurfaceMeasures,
} from "@tenel/level-set";
import { allocateFaces, IncompressibleFlow } from "@tenel/navier-stokes";
import type { Grid } from "@tenel/ndarray";
import { type Field, type Model, type ModelState, StepError } from "@tenel/time-stepping";
import { type AreaHold, holdArea, unevenness } from "./area-control.ts";
import { centreVelocity, loadFlow } from "./coupling-kernels.ts";
import { type DropMeasures, wholeDrop } from "./measures.ts";
import { mirrorPlanes, mirrorsOf } from "./mirrors.ts";
import { bothFluids, type DropFlowOptions, requireOptions } from "./options.ts";
import { periodicLevel } from "./periodic-level.ts";
import { type DropStepLimits, stepLimitsOf } from "./step-limits.ts";
import { type Gaps, Surveyor } from "./surveyor.ts";
import { outflowAhead, troubleOf } from "./troubles.ts";

/** The flow's own largest δt Σ|uₐ| / spacing, which is below that of the interface. */
const courantNumber = 0.45;

/** In cells: the interface's half width, and the reach of the stencils from there. */
const band = 7;

/** The factor by which a step may be longer than the one before. */
const growth = 1.5;

/**
 * In every step. Otherwise eddies within the interface's width roughen the level, and the noise in
 * its curvature feeds them, unless the fluids are very viscous.
 */
const redistanceAfter = 0;

/**
 * Two incompressible fluids with a sharp interface of the energy σ A + (κ/2) ∫h² dA (Patty 2017):
 * ρ (u_t + u · ∇u) = −∇p + div μ (∇u + ∇uᵀ) + ρ g + q ∇H, where H is 1 inside the drop and
 * q = σ h − κ (Δs h + h (h²/2 − 2K)). A step carries the interface with the velocity of its middle,
 * and then solves the flow with the new ρ, μ and q.
 */
export class DropFlow implements Model {
  readonly grid: Grid;
  readonly fieldNames: readonly string[] = ["velocity", "pressure", "distance", "fraction"];
  /** The slip sides that cut the drop, and so are planes of symmetry. */
  readonly mirrors: readonly string[];
  /** For each site, 1 in a body and 0 in the fluids. */
  readonly solid: Uint8Array;
  readonly #options: DropFlowOptions;
  readonly #surface: MovingSurface;
  readonly #forces: SurfaceForces;
  readonly #flow: IncompressibleFlow;
  readonly #surveyor: Surveyor;
  readonly #loads: { density: DeviceArray; dynamicViscosity: DeviceArray; force: DeviceArray[] };
  readonly #velocity: { faces: DeviceArray[]; centres: DeviceArray[] };
  readonly #owner = new Owner();
  /** Its area is 0 until the start has been measured. */
  #hold: AreaHold = { area: 0, tension: 0, excess: 0, demand: 0 };
  #lastStep = 0;
  #reachedOutflow: string | undefined;
  #isStarted = false;

  /**
   * The limits at the start, without a device, for a flow whose largest Σ|uₐ| is `speed`, in m/s.
   * It refuses the same options as the constructor does.
   */
  static stepLimits(grid: Grid, options: DropFlowOptions, speed = 0): DropStepLimits {
    requireOptions(options);
    mirrorsOf(grid, options);
    const convection = (courantNumber * grid.spacing) / speed;
    return stepLimitsOf(grid, options, { tension: options.surfaceTension ?? 0, convection });
  }

  constructor(device: Device, grid: Grid, options: DropFlowOptions) {
    requireOptions(options);
    this.grid = grid;
    this.mirrors = mirrorsOf(grid, options);
    this.#options = options;
    const { level, boundaries, bodies, acceleration, initialVelocity } = options;
    const { precision = device.choosePrecision("f64"), rigidity = 0 } = options;
    const atRest = stepLimitsOf(grid, options, { tension: this.#tension, convection: Infinity });
    const owner = this.#owner;
    const sites = (): DeviceArray => owner.own(device.allocate(precision, grid.size));
    const faces = (): DeviceArray[] =>
      allocateFaces(device, grid, precision).map((array) => owner.own(array));
    try {
      this.#loads = { density: sites(), dynamicViscosity: sites(), force: faces() };
      this.#velocity = { faces: faces(), centres: grid.shape.map(sites) };
      const surroundings = { boundaries, bodies, acceleration, initialVelocity, precision };
      const { inside, outside } = options;
      const uniform = (["density", "dynamicViscosity"] as const)
        .filter((name) => inside[name] === outside[name])
        .map((name) => [name, inside[name]]);
      this.#flow = owner.own(
        new IncompressibleFlow(device, grid, {
          ...surroundings,
          ...this.#loads,
          ...Object.fromEntries(uniform),
          // Only a scale for the flow's start: the drop chooses each step.
          maxTimeStep: Math.min(
            atRest.timeStep,
            (outside.density * grid.spacing ** 2) / outside.dynamicViscosity,
          ),
        }),
      );
      const { periodic, solid } = this.#flow;
      const moving = {
        level: periodicLevel(level, grid, periodic),
        ...{ precision, periodic, band: band * grid.spacing, redistanceAfter, keepVolume: true },
      };
      this.solid = solid;
      this.#surface = owner.own(new MovingSurface(device, grid, moving));
      this.#forces = owner.own(new SurfaceForces(this.#surface, rigidity));
      this.#surveyor = owner.own(new Surveyor(this.levelSet, this.#flow));
    } catch (error) {
      owner.dispose();
      throw error;
    }
  }

  /** The distance and the curvatures of the interface as it is now. Ask again after a step. */
  get levelSet(): LevelSet {
    return this.#surface.levelSet;
  }

  /** The outflow that the drop has come to, and cannot pass. A few more steps would fail. */
  get reachedOutflow(): string | undefined {
    return this.#reachedOutflow;
  }

  get time(): number {
    return this.#flow.time;
  }

  get steps(): number {
    return this.#flow.steps;
  }

  get timeStep(): number {
    return Math.min(this.stepLimits.timeStep, growth * this.#lastStep || Infinity);
  }

  /** What limits the next step. */
  get stepLimits(): DropStepLimits {
    const present = { tension: this.#tension, convection: courantNumber * this.#flow.crossingTime };
    return stepLimitsOf(this.grid, this.#options, present);
  }

  /**
   * Finds the pressure at the start, or throws a `RangeError` if the grid cannot carry the drop.
   * `step` and `measure` call it.
   */
  async start(): Promise<void> {
    if (this.#isStarted) return;
    if (this.#hold.area === 0) {
      const measures = await this.#surface.measure();
      const trouble = this.#trouble(measures, await this.#surveyor.gaps(this.levelSet));
      if (trouble) throw new RangeError(`at the start, ${trouble}`);
      if (this.#options.fixedArea && unevenness(measures) < 1e-3) {
        throw new RangeError(
          "a round drop cannot deform at a fixed area and volume; start from a longer shape, or " +
            "leave fixedArea out",
        );
      }
      this.#hold = { ...this.#hold, area: measures.area };
    }
    await this.#load();
    await this.#flow.start();
    this.#isStarted = true;
  }

  async step(): Promise<void> {
    await this.start();
    const { grid, timeStep, time } = this;
    if (this.stepLimits.timeStep === Infinity) {
      throw new RangeError("no force and no velocity sets the time step; give a maxTimeStep");
    }
    const { faces, centres } = this.#velocity;
    this.#flow.sampleVelocity(faces, time + timeStep / 2);
    faces[0].device.parallelFor(this.#range, centreVelocity, { ...this.#sites, faces, centres });
    const speed = grid.spacing / this.#flow.crossingTime;
    await this.#surface.advance(timeStep, [centres, centres, centres], speed);
    const measures = await this.#surface.measure();
    const gaps = await this.#surveyor.gaps(this.levelSet);
    const trouble = this.#trouble(measures, gaps);
    if (trouble) throw new StepError(`at t = ${Number(time.toPrecision(4))} s, ${trouble}`);
    this.#reachedOutflow = outflowAhead(gaps, this.#options);
    if (this.#options.fixedArea) {
      const setting = { timeStep, dimension: grid.dimension, fluids: bothFluids(this.#options) };
      this.#hold = holdArea(this.#hold, measures, setting);
    }
    await this.#load();
    await this.#flow.advance(timeStep);
    this.#lastStep = timeStep;
  }

  async measure(): Promise<DropMeasures> {
    await this.start();
    const surface = await this.#surface.measure();
    const { components } = this.#flow.field("velocity");
    const parts = {
      surface,
      means: await this.#surveyor.means(this.levelSet, components, surface.volume),
      flow: await this.#flow.measure(),
    };
    return {
      ...wholeDrop(parts, mirrorPlanes(this.grid, this.mirrors), this.#options),
      tension: this.#tension,
      volumeCorrection: this.#surface.volumeCorrection,
    };
  }

  field(name: string): Field {
    if (name === "velocity" || name === "pressure") return this.#flow.field(name);
    if (name !== "distance" && name !== "fraction") {
      throw new RangeError(`a drop has the fields ${this.fieldNames.join(", ")}, not "${name}"`);
    }
    const isDistance = name === "distance";
    return {
      components: [isDistance ? this.levelSet.distance : this.#forces.fraction()],
      unit: isDistance ? "m" : "",
      remedy: "use a smaller spacing or shorter steps",
      position: (site) => this.grid.position(site),
    };
  }

  async saveState(): Promise<ModelState> {
    const [flow, surface] = [await this.#flow.saveState(), await this.#surface.saveState()];
    const outflow = this.#reachedOutflow ?? "";
    return { flow, surface, ...this.#hold, lastStep: this.#lastStep, outflow };
  }

  restoreState(state: ModelState): void {
    const { area, tension, excess, demand, lastStep } = state as Record<string, number>;
    if (![area, tension, excess, demand, lastStep].every(Number.isFinite)) {
      throw new RangeError("this state is not that of a drop");
    }
    this.#surface.restoreState(state.surface);
    this.#flow.restoreState(state.flow as ModelState);
    this.#hold = { area, tension, excess, demand };
    this.#lastStep = lastStep;
    this.#reachedOutflow = (state.outflow as string) || undefined;
    this.#isStarted = false;
  }

  dispose(): void {
    this.#owner.dispose();
  }

  get #tension(): number {
    return (this.#options.surfaceTension ?? 0) + this.#hold.tension;
  }

  get #sites(): { shape: Int[]; periodic: readonly boolean[] } {
    return { shape: this.grid.shape.map((sites) => int(sites)), periodic: this.#flow.periodic };
  }

  get #range(): [number, number, number] {
    const [nx, ny, nz = 1] = this.grid.shape;
    return [nx, ny, nz];
  }

  /** Gives the flow the density, the viscosity and the force of the interface as it is now. */
  async #load(): Promise<void> {
    const [inside, outside] = [this.#options.inside, this.#options.outside].map(
      ({ density, dynamicViscosity }) => ({ density, dynamicViscosity }),
    );
    const [fraction, jump] = [this.#forces.fraction(), await this.#forces.jump(this.#tension)];
    const common = { ...this.#sites, spacing: this.grid.spacing, fraction, jump };
    jump.device.parallelFor(this.#range, loadFlow, { ...common, ...this.#loads, inside, outside });
  }

  #trouble(measures: SurfaceMeasures, gaps: Gaps): string | undefined {
    return troubleOf({
      grid: this.grid,
      measures,
      gaps,
      mirrors: this.mirrors,
      hasBending: (this.#options.rigidity ?? 0) > 0,
      volumeCorrection: this.#surface.volumeCorrection,
    });
  }
}
