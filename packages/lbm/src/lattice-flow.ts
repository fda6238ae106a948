import { Reduction, Vector } from "@tenel/containers";
import { type Argument, type Device, type DeviceArray, int } from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import {
  type BorrowedState,
  copyState,
  type Field,
  type Model,
  type ModelState,
  type StepOptions,
} from "@tenel/time-stepping";
import type { BodySurface, LoadSum } from "./boundary/body-surface.ts";
import { periodicAxes } from "./boundary/conditions.ts";
import { buildBoundaries, type FlowBoundaries } from "./boundary/flow-boundaries.ts";
import { collisionOf } from "./collision/choices.ts";
import { gaussianEquilibrium } from "./collision/cumulant.ts";
import { smagorinskyRate } from "./collision/smagorinsky.ts";
import { neighbourhoodOf } from "./differences.ts";
import { allocateFields, type FlowFields } from "./flow-fields.ts";
import { Lattice } from "./lattice.ts";
import { boundariesOf, type LatticeFlowOptions, setOf } from "./options.ts";
import { planLattice } from "./plan.ts";
import { remedyOf } from "./remedy.ts";
import { requireVector } from "./requirements.ts";
import { numbered, restoreArrays, type StateArrays } from "./saved-state.ts";
import { recordSite, type Sites, startSite, type Update, updateSite } from "./site-kernels.ts";
import { forKernel, stridesOf } from "./streaming.ts";
import { constantSet, speedOfSound } from "./velocity-set.ts";
import { curlAtSite } from "./vorticity.ts";

/**
 * The incompressible Navier-Stokes equations,
 *
 *   ∂u/∂t + (u · ∇)u = -∇p / ρ + ν ∇²u + a,   ∇ · u = 0,
 *
 * by the lattice Boltzmann method, in 2D or 3D. The sides lie on the faces of the grid, half a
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
  readonly #fields: FlowFields;
  readonly #sites: Argument<Sites>;
  readonly #boundaries: FlowBoundaries;
  /** For even and odd steps, and for those again when they record the fields. */
  readonly #updates: Argument<Update>[];
  readonly #sum: LoadSum;
  readonly #remedy: string;
  #vorticity: DeviceArray[] | undefined;
  #steps = 0;
  #areFieldsCurrent = true;

  constructor(device: Device, grid: Grid, options: LatticeFlowOptions) {
    const precision = options.precision ?? device.choosePrecision("f32");
    const { timeStep, relaxationTime, bytes } = planLattice(grid, { ...options, precision });
    device.requireMemory(bytes, `a lattice of ${grid.shape.join(" × ")} sites`);
    const { collision, smagorinsky, streaming } = options;
    const set = setOf(grid, options.velocitySet);
    const lattice = new Lattice(device, grid, { set, streaming, precision, timeStep });
    this.grid = grid;
    this.timeStep = timeStep;
    this.periodic = periodicAxes(boundariesOf(grid, options));
    this.#lattice = lattice;
    this.#remedy = remedyOf(options, relaxationTime);
    try {
      this.#fields = allocateFields(lattice, options.density);
      this.#sites = sitesOf(lattice, this.#fields, options);
      this.#sum = lattice.own(
        new Reduction(device, precision, ["sum", "sum", "sum", "sum", "sum", "sum"]),
      );
      this.#boundaries = buildBoundaries(lattice, this.#fields, options);
      this.solid = this.#boundaries.solid;
      this.#updates = [0, 1, 2, 3].map((steps) => ({
        sites: this.#sites,
        phase: lattice.streaming.phase(steps),
        damps: steps % 2 === 0,
        records: steps > 1,
        collide: collisionOf(collision)(set),
        rate: 1 / relaxationTime,
        eddies: smagorinsky ? { rateAt: smagorinskyRate(set), constant: smagorinsky } : undefined,
      }));
      this.#start(options);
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
    for (const treatment of this.#boundaries.treatments) treatment.apply(this.#steps);
    const update = this.#updates[(this.#steps % 2) + (fields ? 2 : 0)];
    this.#lattice.device.parallelFor(this.grid.size, updateSite, update);
    this.#steps++;
    this.#areFieldsCurrent = fields;
  }

  field(name: string): Field {
    if (!this.fieldNames.includes(name)) {
      throw new RangeError(`a flow has no field "${name}"; use ${this.fieldNames.join(" or ")}`);
    }
    this.#recordFields();
    const { velocity, pressure } = this.#fields;
    const shared = { remedy: this.#remedy, position: (site: number) => this.grid.position(site) };
    const limit = speedOfSound * this.#lattice.speedScale;
    return name === "velocity"
      ? { ...shared, components: velocity, unit: "m/s", limit }
      : { ...shared, components: [pressure], unit: "Pa" };
  }

  /** ∇ × u at present; in 2D its component along z. The first call allocates its arrays. */
  vorticity(): Field {
    const lattice = this.#lattice;
    const { components: velocity, position } = this.field("velocity");
    const { size, dimension } = this.grid;
    this.#vorticity ??= Array.from({ length: dimension === 2 ? 1 : 3 }, () =>
      lattice.allocate(size),
    );
    const around = neighbourhoodOf(this.grid, this.periodic, lattice.flags);
    lattice.device.parallelFor(size, curlAtSite, { velocity, vorticity: this.#vorticity, around });
    return { components: this.#vorticity, unit: "1/s", position };
  }

  /** The force of the fluid on a body, in N; in 2D, per metre of depth. */
  async force(body: string): Promise<number[]> {
    return (await this.#loads(body)).slice(0, this.grid.dimension);
  }

  /**
   * The torque of the fluid on a body about a point, in N m; by default about the centroid of the
   * body's sites. In 2D it is per metre of depth, and has only the component along z.
   */
  async torque(body: string, about?: readonly number[]): Promise<number[]> {
    requireVector(this.grid, "the centre of a torque", about, false);
    const { centroid } = this.#surface(body);
    const [fx, fy, fz, mx, my, mz] = await this.#loads(body);
    const [x, y, z = 0] = centroid.map((at, axis) => at - (about?.[axis] ?? at));
    const torque = [mx + y * fz - z * fy, my + z * fx - x * fz, mz + x * fy - y * fx];
    return this.grid.dimension === 2 ? torque.slice(2) : torque;
  }

  /**
   * The greatest relative change of the lattice's density at present. The flow is meant to be
   * incompressible, so speeds and forces may be off by as much. It falls as the time step squared.
   */
  async compression(): Promise<number> {
    const pressure = new Vector(this.field("pressure").components[0]);
    return (await pressure.norm(Infinity)) / this.#fields.pressureScale;
  }

  async saveState(): Promise<ModelState> {
    return copyState(await this.borrowState());
  }

  async borrowState(): Promise<BorrowedState> {
    this.#recordFields();
    return { steps: this.#steps, ...this.#stateArrays() };
  }

  restoreState(state: ModelState): void {
    this.#steps = restoreArrays(this.#stateArrays(), state);
    this.#areFieldsCurrent = true;
  }

  dispose(): void {
    this.#lattice.dispose();
  }

  #start({ initialVelocity, initialPressure = 0 }: LatticeFlowOptions): void {
    const { device, grid, set, streaming } = this.#lattice;
    const [columns, rows, planes = 1] = grid.shape;
    device.parallelFor([columns, rows, planes], startSite, {
      sites: this.#sites,
      leaving: forKernel(streaming.leaving(0)),
      strides: stridesOf(grid).map(int),
      firstSite: grid.position(0),
      spacing: grid.spacing,
      equilibrium: gaussianEquilibrium(set),
      initialVelocity: initialVelocity ?? grid.shape.map(() => 0),
      initialPressure,
    });
  }

  #surface(body: string): BodySurface {
    const { surfaces } = this.#boundaries;
    const surface = surfaces.get(body);
    if (surface) return surface;
    const names = [...surfaces.keys()].map((name) => `"${name}"`).join(", ");
    throw new RangeError(`there is no body "${body}"; this flow has ${names || "none"}`);
  }

  async #loads(body: string): Promise<number[]> {
    const { spacing, dimension } = this.grid;
    const scale = 3 * this.#fields.pressureScale * spacing ** (dimension - 1);
    return (await this.#surface(body).exchange(this.#sum, this.#steps)).map((part) => part * scale);
  }

  #recordFields(): void {
    if (this.#areFieldsCurrent) return;
    const { device, streaming } = this.#lattice;
    const leaving = forKernel(streaming.leaving(this.#steps));
    const damped = this.#steps % 2 === 1;
    device.parallelFor(this.grid.size, recordSite, { sites: this.#sites, leaving, damped });
    this.#areFieldsCurrent = true;
  }

  /** The fields belong to the state, because an outflow reads those of the last step. */
  #stateArrays(): StateArrays {
    const { pressure, velocity } = this.#fields;
    const carried = this.#boundaries.treatments.flatMap(({ state }) => state);
    const { populations } = this.#lattice;
    return {
      populations,
      pressure,
      ...numbered("velocity", velocity),
      ...numbered("boundary", carried),
    };
  }
}

function sitesOf(
  { set, populations, flags, timeStep, speedScale }: Lattice,
  fields: FlowFields,
  { acceleration }: LatticeFlowOptions,
): Argument<Sites> {
  return {
    ...{ ...fields, set: constantSet(set), populations, flags, speedScale },
    acceleration: acceleration?.some(Boolean)
      ? acceleration.map((part) => (part * timeStep) / speedScale)
      : undefined,
  };
}
