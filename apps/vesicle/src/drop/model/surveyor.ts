import { Reduction } from "@tenel/containers";
import { type DeviceArray, type KernelArray, Owner, portable, type Resource } from "@tenel/device";
import { type KernelLevelSet, type LevelSet, volumeAt } from "@tenel/level-set";

const indexOf = (site: number, shape: readonly number[]): number[] => {
  const row = Math.floor(site / shape[0]);
  const layer = Math.floor(row / shape[1]);
  return [site - row * shape[0], row - layer * shape[1], layer];
};

interface Gaps {
  readonly set: KernelLevelSet;
  readonly solid: KernelArray | undefined;
}

/** The distance at the sites along each of the six sides, and at the solid ones. */
const gapsAt = portable({ indexOf }, ({ indexOf }) => (site: number, { set, solid }: Gaps) => {
  const [index, here] = [indexOf(site, set.shape), set.distance[site]];
  const gaps = [0, 1, 2, 3, 4, 5].map((side) => {
    const axis = side >> 1;
    if (axis >= set.shape.length) return set.band;
    return index[axis] === (side & 1) * (set.shape[axis] - 1) ? here : set.band;
  });
  return [...gaps, solid && solid[site] > 0 ? here : set.band];
});

interface Moments {
  readonly set: KernelLevelSet;
  readonly velocity: readonly KernelArray[];
}

const momentsAt = portable({ indexOf, volumeAt }, ({ indexOf, volumeAt }) => {
  return (site: number, { set, velocity }: Moments): number[] => {
    const volume = volumeAt(site, set);
    const places = indexOf(site, set.shape).map((index) => (index + 0.5) * set.spacing);
    const speeds = [0, 1, 2].map((axis) => (axis < velocity.length ? velocity[axis][site] : 0));
    return [...places, ...speeds].map((value) => value * volume);
  };
});

/** Finds where a drop is. */
export class Surveyor implements Resource {
  readonly #least: Reduction<readonly "min"[]>;
  readonly #sums: Reduction<readonly "sum"[]>;
  readonly #solid: DeviceArray | undefined;
  readonly #owner = new Owner();

  constructor({ distance: { device, type } }: LevelSet, solid: Uint8Array) {
    this.#least = this.#owner.own(new Reduction(device, type, Array<"min">(7).fill("min")));
    this.#sums = this.#owner.own(new Reduction(device, type, Array<"sum">(6).fill("sum")));
    if (solid.includes(1))
      this.#solid = this.#owner.own(device.upload("i32", Int32Array.from(solid)));
  }

  /** From the drop to the nearest site of each side, and of the bodies, in cells. */
  async gaps(set: LevelSet): Promise<{ sides: number[]; bodies: number }> {
    const gaps = await this.#least.read(set.grid.size, gapsAt, { set, solid: this.#solid });
    const cells = gaps.map((gap) => gap / set.grid.spacing);
    return { sides: cells.slice(0, 2 * set.grid.dimension), bodies: cells[6] };
  }

  /** The means of the position and of the velocity over the drop's volume. */
  async means(
    set: LevelSet,
    velocity: readonly DeviceArray[],
    volume: number,
  ): Promise<{ center: number[]; velocity: number[] }> {
    const sums = await this.#sums.read(set.grid.size, momentsAt, { set, velocity });
    return {
      center: set.grid.min.map((low, axis) => low + sums[axis] / volume),
      velocity: set.grid.min.map((_, axis) => sums[3 + axis] / volume),
    };
  }

  dispose(): void {
    this.#owner.dispose();
  }
}
