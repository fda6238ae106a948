import { type Device, Owner, type Resource } from "@tenel/device";
import { MixedHybridModel } from "@tenel/mhfem";
import { interpolator } from "@tenel/ndarray";
import type { BorrowedState, ModelState } from "@tenel/time-stepping";
import { FaceVelocity } from "./face-velocity.ts";
import {
  defaultCourantNumber,
  defaultMaxLatticeSteps,
  type GridFlow,
  requireTransport,
  type TransportOptions,
} from "./transport-options.ts";
import { chooseTransportStep } from "./transport-step.ts";
import { VelocityWindow } from "./velocity-window.ts";

/** Step 2.4 of Algorithm 9, for the scalars on one mesh. */
export class Transport implements Resource {
  readonly scalars = new Map<string, MixedHybridModel>();
  readonly #flow: GridFlow;
  readonly #owner = new Owner();
  readonly #faces: FaceVelocity;
  readonly #window: VelocityWindow | undefined;
  readonly #maxCourant: number;
  /** These three count steps of the flow, so that no rounding decides when the transport is due. */
  readonly #longest: number;
  readonly #end: number;
  #reached = 0;

  constructor(device: Device, flow: GridFlow, options: TransportOptions) {
    requireTransport(flow.grid, options);
    const { mesh, interpolation = "linear", walls = {}, maxTimeStep, end } = options;
    const { timeStep, part } = flow;
    this.#flow = flow;
    this.#maxCourant = options.courantNumber ?? defaultCourantNumber;
    this.#longest = maxTimeStep === undefined ? defaultMaxLatticeSteps : maxTimeStep / timeStep;
    this.#end = end === undefined ? Infinity : Math.ceil((end / timeStep) * (1 - 1e-9));
    const precision = flow.field("velocity").components[0].type === "f64" ? "f64" : "f32";
    this.#window =
      part?.share &&
      this.#owner.own(new VelocityWindow(device, flow, part, mesh.bounds, precision));
    const { grid, periodic } = this.#window ?? flow;
    const interpolate = interpolator(grid, interpolation, { periodic });
    this.#faces = this.#owner.own(new FaceVelocity(device, mesh, interpolate, precision, walls));
    const velocity = { normalVelocity: this.#faces.normalVelocity };
    try {
      for (const [name, scalar] of Object.entries(options.scalars)) {
        const { diffusivity, initial, boundaries, upwind, conservative } = scalar;
        const term = conservative ? { conservativeAdvection: velocity } : { advection: velocity };
        const equations = [{ name, diffusivity, initial, boundaries, ...term }];
        const model = new MixedHybridModel(device, mesh, { equations, timeStep, upwind });
        this.scalars.set(name, this.#owner.own(model));
      }
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  /** Whether the flow will have overtaken the transport after its next step. */
  get isDueNext(): boolean {
    return this.#reached <= this.#flow.steps;
  }

  /** Steps the scalars in the flow's present velocity, if the flow has overtaken them. */
  async follow(): Promise<void> {
    const { steps, time, timeStep } = this.#flow;
    if (this.#reached >= steps) return;
    const { components, limit = Infinity } = this.#flow.field("velocity");
    const rate = await this.#faces.update(
      (await this.#window?.look(components)) ?? components,
      time,
    );
    // A blown-up flow would ask for endless substeps. We wait, and the guard reports the flow.
    if (!(rate < limit / (await this.#faces.narrowest()))) return;
    while (this.#reached < steps) {
      const left = this.#end > this.#reached ? this.#end - this.#reached : Infinity;
      const longest = Math.min(this.#longest, left);
      const step = chooseTransportStep(rate * timeStep, this.#maxCourant, longest);
      for (const scalar of this.scalars.values()) {
        scalar.timeStep = (timeStep * step.latticeSteps) / step.substeps;
        for (let part = 0; part < step.substeps; part++) await scalar.step();
      }
      this.#reached += step.latticeSteps;
    }
  }

  async borrowState(): Promise<BorrowedState> {
    const scalars: [string, BorrowedState][] = [];
    for (const [name, scalar] of this.scalars) scalars.push([name, await scalar.borrowState()]);
    return { reached: this.#reached, scalars: Object.fromEntries(scalars) };
  }

  /** Whether a saved state has the parts of this transport. */
  fits(state: ModelState | undefined): state is ModelState {
    const scalars = state?.scalars as ModelState | undefined;
    const names = [...this.scalars.keys()];
    return typeof state?.reached === "number" && names.every((name) => scalars?.[name]);
  }

  restoreState(state: ModelState): void {
    const scalars = state.scalars as Readonly<Record<string, ModelState>>;
    for (const [name, scalar] of this.scalars) scalar.restoreState(scalars[name]);
    this.#reached = state.reached as number;
  }

  dispose(): void {
    this.#owner.dispose();
  }
}
