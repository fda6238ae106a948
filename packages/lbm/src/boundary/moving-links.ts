import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { isSteady, type Quantity, quantityAt } from "@tenel/time-stepping";
import type { Lattice } from "../lattice.ts";
import { velocities, velocityOf, weights } from "../velocity-set.ts";
import type { LinkList } from "./links.ts";
import { oneByOne, pullsAfter, type Treatment } from "./treatment.ts";

/** What a wall adds to the population that it sends back, 2 w_q (c_q · u) / c_s² (Ladd 1994). */
export const wallGain = portable(
  { velocityOf, restWeight: weights[13] },
  ({ velocityOf, restWeight }) =>
    (q: number, wallVelocity: number[]): number => {
      const c = velocityOf(q);
      const weight = c.reduce((product, part) => (part === 0 ? product : product / 4), restWeight);
      return 6 * weight * c.reduce((sum, part, axis) => sum + part * wallVelocity[axis], 0);
    },
);

interface Sampling {
  readonly midpoints: readonly KernelArray[];
  readonly directions: KernelArray;
  readonly velocity: readonly Quantity[];
  readonly time: number;
  readonly speedScale: number;
  readonly gains: KernelArray;
}

const sampleGain = portable(
  { wallGain, quantityAt },
  ({ wallGain, quantityAt }) =>
    (
      link: number,
      { midpoints, directions, velocity, time, speedScale, gains }: Sampling,
    ): void => {
      const [x, y, z] = midpoints.map((coordinates) => coordinates[link]);
      const here = velocity.map((part) => quantityAt(part, x, y, z, time));
      gains[link] = wallGain(directions[link], here) / speedScale;
    },
);

function addGain(
  link: number,
  { populations, from, to, gains }: Record<string, KernelArray>,
): void {
  populations[to[link]] = populations[from[link]] + gains[link];
}

/** Links to a moving surface or an inflow, whose velocity is taken half-way along each. */
export class MovingLinks implements Treatment {
  readonly state: readonly DeviceArray[] = [];
  readonly directions: DeviceArray;
  readonly gains: DeviceArray;
  readonly #lattice: Lattice;
  readonly #velocity: readonly Quantity[];
  readonly #midpoints: DeviceArray[];
  readonly #slots: { readonly local: DeviceArray; readonly pulled: DeviceArray };

  /** Give the `flags` of the sites if some of the links may be wrapped. */
  constructor(
    lattice: Lattice,
    links: LinkList,
    velocity: readonly Quantity[],
    flags?: Int32Array,
  ) {
    const { grid, offsets } = lattice;
    const positions = links.sites.map((site) => grid.position(site));
    this.#lattice = lattice;
    this.#velocity = velocity;
    this.#midpoints = [0, 1, 2].map((axis) =>
      lattice.upload(
        links.directions.map(
          (q, at) => positions[at][axis] - 0.5 * grid.spacing * velocities[q][axis],
        ),
      ),
    );
    const local = lattice.upload(links.slots(offsets), "i32");
    const pulled = flags ? lattice.upload(links.pulledSlots(offsets, flags), "i32") : local;
    this.#slots = { local, pulled };
    this.directions = lattice.upload(links.directions, "i32");
    this.gains = lattice.allocate(local.length);
    this.#sample(0);
  }

  /** After so many steps, the slots that the last step wrote, and those that the next reads. */
  slotsAfter(steps: number): { from: DeviceArray; to: DeviceArray } {
    const { local, pulled } = this.#slots;
    return pullsAfter(steps) ? { from: local, to: pulled } : { from: pulled, to: local };
  }

  /** Sets `gains` for the step after so many. */
  updateGains(steps: number): void {
    if (!this.#velocity.every(isSteady)) this.#sample(steps);
  }

  apply(steps: number): void {
    const { device, populations } = this.#lattice;
    const { gains } = this;
    const slots = this.slotsAfter(steps);
    this.updateGains(steps);
    device.parallelFor(gains.length, addGain, { populations, ...slots, gains }, oneByOne);
  }

  #sample(steps: number): void {
    const { device, timeStep, speedScale } = this.#lattice;
    const { directions, gains } = this;
    device.parallelFor(gains.length, sampleGain, {
      midpoints: this.#midpoints,
      velocity: this.#velocity,
      time: (steps + 0.5) * timeStep,
      ...{ directions, speedScale, gains },
    });
  }
}
