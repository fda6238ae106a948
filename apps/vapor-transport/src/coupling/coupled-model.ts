import { type Communicator, type Device, Owner } from "@tenel/device";
import type { MixedHybridModel } from "@tenel/mhfem";
import {
  type BorrowedState,
  copyState,
  type Field,
  type Model,
  type ModelState,
  type StepOptions,
} from "@tenel/time-stepping";
import { Transport } from "./transport.ts";
import type { GridFlow, TransportOptions } from "./transport-options.ts";

/**
 * A flow on a grid that carries scalars on meshes, by Algorithm 9 of Klinkovský's dissertation:
 * whenever the flow overtakes a transport, its velocity is interpolated to the faces of the mesh,
 * and MHFEM goes ahead by as many steps of the flow as the Courant number allows.
 *
 * Time and steps are the flow's. The fields are the flow's and the scalars.
 */
export class CoupledModel implements Model {
  readonly fieldNames: readonly string[];
  readonly communicator: Communicator | undefined;
  readonly #flow: GridFlow;
  readonly #owner = new Owner();
  readonly #transports: readonly Transport[];
  readonly #scalars: ReadonlyMap<string, MixedHybridModel>;

  /** The flow must not have taken a step. It stays the caller's to dispose. */
  constructor(device: Device, flow: GridFlow, ...transports: readonly TransportOptions[]) {
    const names = [...flow.fieldNames, ...transports.flatMap((each) => Object.keys(each.scalars))];
    const repeated = names.find((name, i) => names.indexOf(name) < i);
    if (repeated !== undefined) {
      throw new RangeError(`two fields are named "${repeated}"; give the scalar another name`);
    }
    if (flow.steps > 0) {
      throw new RangeError(`the flow has taken ${flow.steps} steps; couple it before the first`);
    }
    this.fieldNames = names;
    this.communicator = flow.communicator;
    this.#flow = flow;
    try {
      this.#transports = transports.map((each) =>
        this.#owner.own(new Transport(device, flow, each)),
      );
    } catch (error) {
      this.dispose();
      throw error;
    }
    this.#scalars = new Map(this.#transports.flatMap((transport) => [...transport.scalars]));
  }

  get time(): number {
    return this.#flow.time;
  }

  get steps(): number {
    return this.#flow.steps;
  }

  get timeStep(): number {
    return this.#flow.timeStep;
  }

  async step({ fields = false }: StepOptions = {}): Promise<void> {
    await this.#flow.step({ fields: fields || this.#transports.some((each) => each.isDueNext) });
    for (const transport of this.#transports) await transport.follow();
  }

  field(name: string): Field {
    return (this.#flow.fieldNames.includes(name) ? this.#flow : this.scalar(name)).field(name);
  }

  /** The solver of one scalar, for its own time, steps, mesh and budget. Do not step it. */
  scalar(name: string): MixedHybridModel {
    const scalar = this.#scalars.get(name);
    if (scalar) return scalar;
    throw new RangeError(
      `there is no scalar "${name}"; this model carries ${[...this.#scalars.keys()].join(", ")}`,
    );
  }

  async saveState(): Promise<ModelState> {
    return copyState(await this.borrowState());
  }

  async borrowState(): Promise<BorrowedState> {
    const flow = await (this.#flow.borrowState?.() ?? this.#flow.saveState());
    const state: Record<string, BorrowedState> = { flow };
    for (const [i, transport] of this.#transports.entries()) {
      state[`transport${i}`] = await transport.borrowState();
    }
    return state;
  }

  restoreState(state: ModelState): void {
    const parts = this.#transports.map((_, i) => state[`transport${i}`] as ModelState);
    if (!state.flow || !this.#transports.every((transport, i) => transport.fits(parts[i]))) {
      throw new RangeError(
        `the saved state does not hold ${this.fieldNames.join(", ")}; ` +
          "restore it into a model with the set-up that it came from",
      );
    }
    this.#flow.restoreState(state.flow as ModelState);
    for (const [i, transport] of this.#transports.entries()) transport.restoreState(parts[i]);
  }

  dispose(): void {
    this.#owner.dispose();
  }
}
