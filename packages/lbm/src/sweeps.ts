import type { Argument, DeviceArray } from "@tenel/device";
import { collisionOf } from "./collision/choices.ts";
import { smagorinskyRate } from "./collision/smagorinsky.ts";
import type { Lattice } from "./lattice.ts";
import type { LatticeFlowOptions } from "./options.ts";
import { type Sites, type Update, updateSite } from "./site-kernels.ts";

export interface DeviceSites
  extends Omit<Sites, "populations" | "flags" | "pressure" | "velocity"> {
  readonly populations: DeviceArray;
  readonly flags: DeviceArray;
  readonly pressure: DeviceArray;
  readonly velocity: readonly DeviceArray[];
}

/** The launches that stream and collide. */
export class Sweeps {
  readonly #lattice: Lattice;
  readonly #sites: DeviceSites;
  readonly #physics: Pick<Update, "collide" | "rate" | "eddies">;
  /** By their first site: for even and odd steps, and for those again when they record the fields. */
  readonly #updates = new Map<number, Argument<Update>[]>();

  constructor(
    lattice: Lattice,
    sites: DeviceSites,
    { collision, smagorinsky }: LatticeFlowOptions,
    relaxationTime: number,
  ) {
    const { set } = lattice;
    this.#lattice = lattice;
    this.#sites = sites;
    this.#physics = {
      collide: collisionOf(collision)(set),
      rate: 1 / relaxationTime,
      eddies: smagorinsky ? { rateAt: smagorinskyRate(set), constant: smagorinsky } : undefined,
    };
  }

  /** Takes `count` sites through the step after so many. */
  update(steps: number, records: boolean, first: number, count: number): void {
    const updates = this.#updates.get(first) ?? this.#updatesFrom(first);
    this.#updates.set(first, updates);
    this.#lattice.device.parallelFor(count, updateSite, updates[(steps % 2) + (records ? 2 : 0)]);
  }

  /** The arrays are shifted, as a kernel that adds `first` to its index loses its base pointers. */
  #updatesFrom(first: number): Argument<Update>[] {
    const { flags, pressure, velocity } = this.#sites;
    const sites = {
      ...this.#sites,
      flags: flags.view(first),
      pressure: pressure.view(first),
      velocity: velocity.map((component) => component.view(first)),
    };
    return [0, 1, 2, 3].map((steps) => ({
      ...this.#physics,
      sites,
      phase: this.#lattice.streaming.phase(steps, first),
      damps: steps % 2 === 0,
      records: steps > 1,
    }));
  }
}
