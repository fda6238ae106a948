import { Reduction, type Share, Vector } from "@tenel/containers";
import { type Communicator, type Device, type DeviceArray, int } from "@tenel/device";
import { periodicAxes, requireVector } from "@tenel/geometry";
import type { Grid, GridPart } from "@tenel/ndarray";
import {
  type BorrowedState,
  copyState,
  type Field,
  type Model,
  type ModelState,
  type StepOptions,
  withShare,
} from "@tenel/time-stepping";
import type { BodySurface, LoadSum } from "./boundary/body-surface.ts";
import { buildBoundaries, type FlowBoundaries } from "./boundary/flow-boundaries.ts";
import { swapSlots } from "./boundary/paired-links.ts";
import { gaussianEquilibrium } from "./collision/cumulant.ts";
import type { Cuts } from "./cuts.ts";
import { allocateFields, type FlowFields } from "./flow-fields.ts";
import { Lattice } from "./lattice.ts";
import { boundariesOf, type LatticeFlowOptions, partOf, setOf } from "./options.ts";
import { planLattice } from "./plan.ts";
import { remedyOf } from "./remedy.ts";
import { numbered, restoreArrays, type StateArrays, shareOfSlots } from "./saved-state.ts";
import { recordSite, startSite } from "./site-kernels.ts";
import { forKernel, stridesOf } from "./streaming.ts";
import { type DeviceSites, Sweeps } from "./sweeps.ts";
import { constantSet, speedOfSound } from "./velocity-set.ts";
import { curlOn } from "./vorticity.ts";

/**
 * The incompressible Navier-Stokes equations,
 *
 *   ∂u/∂t + (u · ∇)u = -∇p / ρ + ν ∇²u + a,   ∇ · u = 0,
 *
 * by the lattice Boltzmann method, in 2D or 3D. The sides lie on the faces of the grid, half a
 * spacing from the outer sites. The fields are `velocity` and `pressure`, both zero in bodies.
 *
 * On a device with several ranks each holds a `part`, in whose ghosts the fields are zero too. All
 * ranks must then call each method together, and wait for `step`.
 */
export class LatticeFlow implements Model {
  readonly grid: Grid;
  /** The sites that this rank's fields hold: in one process, all. */
  readonly part: GridPart;
  readonly communicator: Communicator | undefined;
  readonly timeStep: number;
  readonly fieldNames: readonly string[] = ["velocity", "pressure"];
  /** For each axis, whether the flow wraps around. */
  readonly periodic: readonly boolean[];
  /** For each site of the whole grid, 1 in a body and 0 in the fluid. */
  readonly solid: Uint8Array;
  readonly #lattice: Lattice;
  readonly #fields: FlowFields;
  readonly #sites: DeviceSites;
  readonly #boundaries: FlowBoundaries;
  readonly #sweeps: Sweeps;
  readonly #sum: LoadSum;
  readonly #remedy: string;
  readonly #shareOfSlots: Share | undefined;
  /** The own slots of the wrapped links, if they trade them. */
  readonly #traded: DeviceArray;
  /** Whether those links have their own slots, as in a saved state, though they should not. */
  #isUnwrapped = false;
  #curl: ReturnType<typeof curlOn> | undefined;
  #steps = 0;
  #areFieldsCurrent = true;

  constructor(device: Device, grid: Grid, options: LatticeFlowOptions) {
    const precision = options.precision ?? device.choosePrecision("f32");
    const { communicator } = device;
    const { timeStep, relaxationTime, bytes } = planLattice(
      grid,
      { ...options, precision },
      communicator,
    );
    device.requireMemory(bytes, `a lattice of ${grid.shape.join(" × ")} sites`);
    const { streaming } = options;
    const set = setOf(grid, options.velocitySet);
    const part = partOf(grid, options, communicator);
    const lattice = new Lattice(device, grid, { set, streaming, precision, timeStep, part });
    this.part = part;
    this.communicator = part.share && communicator;
    this.#shareOfSlots = shareOfSlots(lattice, streaming);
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
      const { direct } = lattice.streaming.arriving(1);
      const { sites, directions } = this.#boundaries.wrapped;
      const traded = sites.map((site, at) => site + direct[directions[at]]);
      this.#traded = lattice.upload(lattice.streaming.isInPlace ? traded : [], "i32");
      this.#sweeps = new Sweeps(lattice, this.#sites, options, relaxationTime);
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

  step({ fields = false }: StepOptions = {}): undefined | Promise<void> {
    const { treatments, cuts } = this.#boundaries;
    this.#setUnwrapped(false);
    if (cuts) return this.#stepTogether(cuts, fields);
    for (const treatment of treatments) void treatment.prepare?.(this.#steps);
    this.#advance(fields)(0, this.part.size);
  }

  field(name: string): Field {
    if (!this.fieldNames.includes(name)) {
      throw new RangeError(`a flow has no field "${name}"; use ${this.fieldNames.join(" or ")}`);
    }
    this.#recordFields();
    const { velocity, pressure } = this.#fields;
    const shared = {
      remedy: this.#remedy,
      share: this.part.share,
      position: (site: number) => this.#lattice.position(site),
    };
    const limit = speedOfSound * this.#lattice.speedScale;
    return name === "velocity"
      ? { ...shared, components: velocity, unit: "m/s", limit }
      : { ...shared, components: [pressure], unit: "Pa" };
  }

  /** ∇ × u at present; in 2D its component along z. The first call allocates its arrays. */
  async vorticity(): Promise<Field> {
    const { components: velocity, position, share } = this.field("velocity");
    this.#curl ??= curlOn(this.#lattice, this.periodic);
    return { components: await this.#curl(velocity), unit: "1/s", share, position };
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
    this.#setUnwrapped(true);
    return { steps: this.#steps, unwrapped: 1, ...this.#stateArrays() };
  }

  restoreState(state: ModelState): void {
    if (this.communicator && !state.unwrapped) {
      throw new RangeError("this state suits only one process; resume it in one, and save it anew");
    }
    this.#steps = restoreArrays(this.#stateArrays(), state);
    this.#isUnwrapped = state.unwrapped === 1;
    this.#areFieldsCurrent = true;
  }

  dispose(): void {
    this.#lattice.dispose();
  }

  async #stepTogether(cuts: Cuts, fields: boolean): Promise<void> {
    for (const treatment of this.#boundaries.treatments) await treatment.prepare?.(this.#steps);
    const sweep = this.#advance(fields);
    await cuts.step(this.#steps, sweep);
  }

  /** Treats the boundaries and counts the step. What it gives must then update every site. */
  #advance(fields: boolean): (first: number, count: number) => void {
    for (const treatment of this.#boundaries.treatments) treatment.apply(this.#steps);
    const steps = this.#steps;
    this.#steps++;
    this.#areFieldsCurrent = fields;
    return (first, count) => this.#sweeps.update(steps, fields, first, count);
  }

  /** Which links are wrapped depends on the cuts, so a saved state has none that are. */
  #setUnwrapped(isUnwrapped: boolean): void {
    if (isUnwrapped !== this.#isUnwrapped && this.#steps % 2 === 1) {
      swapSlots(this.#lattice, this.#traded);
    }
    this.#isUnwrapped = isUnwrapped;
  }

  #start({ initialVelocity, initialPressure = 0 }: LatticeFlowOptions): void {
    const { device, grid, part, set, streaming } = this.#lattice;
    const [columns, rows, planes = 1] = part.shape;
    device.parallelFor([columns, rows, planes], startSite, {
      sites: this.#sites,
      leaving: forKernel(streaming.leaving(0)),
      strides: stridesOf(part).map(int),
      coordinates: part.indices.map((indices, axis) =>
        this.#lattice.upload(indices.map((index) => grid.coordinate(axis, index))),
      ),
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
    device.parallelFor(this.part.size, recordSite, { sites: this.#sites, leaving, damped });
    this.#areFieldsCurrent = true;
  }

  /** The fields belong to the state, because an outflow reads those of the last step. */
  #stateArrays(): StateArrays {
    const { pressure, velocity } = this.#fields;
    const carried = this.#boundaries.treatments.flatMap(({ state }) => state);
    const { populations } = this.#lattice;
    return {
      populations: withShare(populations, this.#shareOfSlots),
      pressure: withShare(pressure, this.part.share),
      ...numbered(
        "velocity",
        velocity.map((component) => withShare(component, this.part.share)),
      ),
      ...numbered("boundary", carried),
    };
  }
}

function sitesOf(
  { set, populations, flags, timeStep, speedScale }: Lattice,
  fields: FlowFields,
  { acceleration }: LatticeFlowOptions,
): DeviceSites {
  return {
    ...{ ...fields, set: constantSet(set), populations, flags, speedScale },
    acceleration: acceleration?.some(Boolean)
      ? acceleration.map((part) => (part * timeStep) / speedScale)
      : undefined,
  };
}
