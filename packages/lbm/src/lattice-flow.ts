import { Reduction, Vector } from "@tenel/containers";
import { type Device, type DeviceArray, type HostArray, int } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Field, Model, ModelState, StepOptions } from "@tenel/time-stepping";
import { BodySurface, type VectorSum } from "./boundary/body-surface.ts";
import { findLinks, markBodies } from "./boundary/links.ts";
import { sideTreatments } from "./boundary/side-treatments.ts";
import { pullsAfter, type Treatment } from "./boundary/treatment.ts";
import { wrapLinks } from "./boundary/wrapped-links.ts";
import { type Collision, cumulant } from "./cumulant.ts";
import { Lattice } from "./lattice.ts";
import { bodiesOf, boundariesOf, type LatticeFlowOptions } from "./options.ts";
import { parametrisedCumulant } from "./parametrised-cumulant.ts";
import { planLattice } from "./plan.ts";
import { stridesOf } from "./populations.ts";
import { recordSite, startSite, updateSite } from "./site-kernels.ts";
import { speedOfSound } from "./velocity-set.ts";

const collisions = { cumulant: cumulant(), "parametrised-cumulant": parametrisedCumulant };

const remedy =
  "raise referenceSpeed to the highest speed in the flow, which shortens the time step, " +
  "or use a finer spacing; and see that every given velocity stays finite";

/**
 * The incompressible Navier-Stokes equations,
 *
 *   ∂u/∂t + (u · ∇)u = -∇p / ρ + ν ∇²u + a,   ∇ · u = 0,
 *
 * by the cumulant lattice Boltzmann method on D3Q27. The sides lie on the faces of the grid, half a
 * spacing from the outer sites. The fields are `velocity` and `pressure`, both zero in bodies.
 */
export class LatticeFlow implements Model {
  readonly grid: Grid;
  readonly timeStep: number;
  readonly fieldNames: readonly string[] = ["velocity", "pressure"];
  /** For each axis, whether the flow wraps around. */
  readonly periodic: readonly boolean[];
  /** For each site, 1 in a body and 0 in the fluid. */
  readonly solid: Uint8Array;
  readonly #lattice: Lattice;
  readonly #relaxation: { readonly collide: Collision; readonly rate: number };
  readonly #surfaces = new Map<string, BodySurface>();
  readonly #treatments: Treatment[] = [];
  readonly #sum: VectorSum;
  #steps = 0;
  #areFieldsCurrent = true;

  constructor(device: Device, grid: Grid, options: LatticeFlowOptions) {
    const precision = options.precision ?? device.choosePrecision("f32");
    const { timeStep, relaxationTime, bytes } = planLattice(grid, { ...options, precision });
    device.requireMemory(bytes, `a lattice of ${grid.shape.join(" × ")} sites`);
    this.grid = grid;
    this.timeStep = timeStep;
    this.periodic = [0, 2, 4].map((side) => boundariesOf(options)[side].type === "periodic");
    this.#relaxation = {
      collide: collisions[options.collision ?? "cumulant"],
      rate: 1 / relaxationTime,
    };
    this.#lattice = new Lattice(device, grid, { ...options, precision, timeStep });
    try {
      this.#sum = this.#lattice.own(new Reduction(device, precision, ["sum", "sum", "sum"]));
      this.solid = this.#buildBoundaries(options);
      device.parallelFor(grid.shape as [number, number, number], startSite, {
        sites: this.#lattice.sites,
        strides: stridesOf(grid).map(int),
        firstSite: grid.position(0),
        spacing: grid.spacing,
        initialVelocity: options.initialVelocity ?? [0, 0, 0],
      });
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  get steps(): number {
    return this.#steps;
  }

  get time(): number {
    return this.#steps * this.timeStep;
  }

  step({ fields = false }: StepOptions = {}): void {
    const { device, sites } = this.#lattice;
    for (const treatment of this.#treatments) treatment.apply(this.#steps);
    const pulls = pullsAfter(this.#steps);
    const update = { sites, pulls, records: fields, ...this.#relaxation };
    device.parallelFor(this.grid.size, updateSite, update);
    this.#steps++;
    this.#areFieldsCurrent = fields;
  }

  field(name: string): Field {
    if (!this.fieldNames.includes(name)) {
      throw new RangeError(`a flow has no field "${name}"; use ${this.fieldNames.join(" or ")}`);
    }
    this.#recordFields();
    const { velocity, pressure, speedScale } = this.#lattice;
    const position = (site: number): number[] => this.grid.position(site);
    return name === "velocity"
      ? { components: velocity, unit: "m/s", limit: speedOfSound * speedScale, remedy, position }
      : { components: [pressure], unit: "Pa", remedy, position };
  }

  /** The force of the fluid on a body, in N. */
  async force(body: string): Promise<number[]> {
    const surface = this.#surfaces.get(body);
    if (surface) return surface.force(this.#sum, this.#steps);
    const names = [...this.#surfaces.keys()].map((name) => `"${name}"`).join(", ");
    throw new RangeError(`there is no body "${body}"; this flow has ${names || "none"}`);
  }

  /**
   * The greatest relative change of the lattice's density at present. The flow is meant to be
   * incompressible, so speeds and forces may be off by as much. It falls as the time step squared.
   */
  async compression(): Promise<number> {
    const pressure = new Vector(this.field("pressure").components[0]);
    return (await pressure.norm(Infinity)) / this.#lattice.pressureScale;
  }

  async saveState(): Promise<ModelState> {
    this.#recordFields();
    const steps = this.#steps;
    const entries = this.#stateArrays().map(async ([name, array]) => [name, await array.read()]);
    return { steps, ...Object.fromEntries(await Promise.all(entries)) };
  }

  restoreState(state: ModelState): void {
    const arrays = this.#stateArrays();
    const fits = ([name, array]: [string, DeviceArray]): boolean =>
      (state[name] as HostArray | undefined)?.length === array.length;
    if (typeof state.steps !== "number" || !arrays.every(fits)) {
      throw new RangeError("this state is of a flow with another grid or other boundaries");
    }
    for (const [name, array] of arrays) array.write(state[name] as HostArray);
    this.#steps = state.steps;
    this.#areFieldsCurrent = true;
  }

  dispose(): void {
    this.#lattice.dispose();
  }

  /** Returns `solid`. */
  #buildBoundaries(options: LatticeFlowOptions): Uint8Array {
    const lattice = this.#lattice;
    const bodies = bodiesOf(options);
    const shapes = bodies.map(({ shape }) => shape);
    const marks = markBodies(this.grid, shapes);
    const missed = bodies.find((_, at) => !marks.includes(at + 1));
    if (missed) {
      throw new RangeError(
        `body "${missed.name}" holds no site of its own; move it into the fluid, or use a finer grid`,
      );
    }
    const boundaries = boundariesOf(options);
    const links = findLinks(this.grid, boundaries, marks, bodies);
    wrapLinks(this.grid, boundaries, links);
    lattice.flags.write(links.flags);
    for (const [at, { name, velocity }] of bodies.entries()) {
      const surface = new BodySurface(lattice, links.byBody[at], velocity);
      this.#surfaces.set(name, surface);
      if (surface.moving) this.#treatments.push(surface.moving);
    }
    this.#treatments.push(...sideTreatments(lattice, links, options));
    return new Uint8Array(marks.map(Math.sign));
  }

  #recordFields(): void {
    if (this.#areFieldsCurrent) return;
    const { device, sites } = this.#lattice;
    device.parallelFor(this.grid.size, recordSite, { sites, pulled: !pullsAfter(this.#steps) });
    this.#areFieldsCurrent = true;
  }

  /** The fields belong to the state, because an outflow reads those of the last step. */
  #stateArrays(): [string, DeviceArray][] {
    const { populations, pressure, velocity } = this.#lattice;
    const numbered = (name: string, arrays: readonly DeviceArray[]): [string, DeviceArray][] =>
      arrays.map((array, at) => [`${name}${at}`, array]);
    const carried = this.#treatments.flatMap(({ state }) => state);
    return [
      ["populations", populations],
      ["pressure", pressure],
      ...numbered("velocity", velocity),
      ...numbered("boundary", carried),
    ];
  }
}
