import { Reduction } from "@tenel/containers";
import { type DeviceArray, type KernelArray, Owner, portable, type Resource } from "@tenel/device";
import { type KernelLevelSet, type LevelSet, volumeAt } from "@tenel/level-set";
import type { IncompressibleFlow } from "@tenel/navier-stokes";

const indexOf = (site: number, shape: readonly number[]): number[] => {
  const row = Math.floor(site / shape[0]);
  const layer = Math.floor(row / shape[1]);
  return [site - row * shape[0], row - layer * shape[1], layer];
};

/** In cells, from the drop to the nearest site of each side, and of the bodies. */
export interface Gaps {
  readonly sides: readonly number[];
  readonly bodies: number;
}

interface Obstacles {
  readonly set: KernelLevelSet;
  readonly solid: KernelArray | undefined;
}

/** The distance at the sites along each side that is not periodic, and at the solid ones. */
const gapsAt = portable({ indexOf }, ({ indexOf }) => (site: number, { set, solid }: Obstacles) => {
  const [index, here] = [indexOf(site, set.shape), set.distance[site]];
  const gaps = [0, 1, 2, 3, 4, 5].map((side) => {
    const axis = side >> 1;
    if (axis >= set.shape.length || set.periodic[axis]) return set.band;
    return index[axis] === (side & 1) * (set.shape[axis] - 1) ? here : set.band;
  });
  return [...gaps, solid && solid[site] > 0 ? here : set.band];
});

/** The volume times the sine, and then the cosine, of each index as an angle around the box. */
const turnsAt = portable({ indexOf, volumeAt }, ({ indexOf, volumeAt }) => {
  return (site: number, { set }: { set: KernelLevelSet }): number[] => {
    const volume = volumeAt(site, set);
    const angles = indexOf(site, set.shape).map(
      (index, axis) => (2 * Math.PI * (index + 0.5)) / (set.shape[axis] ?? 1),
    );
    return [...angles.map((a) => volume * Math.sin(a)), ...angles.map((a) => volume * Math.cos(a))];
  };
});

interface Moments {
  readonly set: KernelLevelSet;
  readonly velocity: readonly KernelArray[];
  /** In cells. Along a periodic axis, the image of a site that is nearest to this counts. */
  readonly near: readonly number[];
}

const momentsAt = portable({ indexOf, volumeAt }, ({ indexOf, volumeAt }) => {
  return (site: number, { set, velocity, near }: Moments): number[] => {
    const volume = volumeAt(site, set);
    const places = indexOf(site, set.shape).map((index, axis) => {
      if (!set.periodic[axis]) return (index + 0.5) * set.spacing;
      const turns = Math.floor((index + 0.5 - near[axis]) / set.shape[axis] + 0.5);
      return (index + 0.5 - turns * set.shape[axis]) * set.spacing;
    });
    const speeds = [0, 1, 2].map((axis) => (axis < velocity.length ? velocity[axis][site] : 0));
    return [...places, ...speeds].map((value) => value * volume);
  };
});

/** Finds where a drop is. */
export class Surveyor implements Resource {
  readonly #least: Reduction<readonly "min"[]>;
  readonly #sums: Reduction<readonly "sum"[]>;
  readonly #solid: DeviceArray | undefined;
  readonly #periodic: readonly boolean[];
  readonly #owner = new Owner();

  constructor({ distance: { device, type } }: LevelSet, { solid, periodic }: IncompressibleFlow) {
    this.#periodic = periodic;
    this.#least = this.#owner.own(new Reduction(device, type, Array<"min">(7).fill("min")));
    this.#sums = this.#owner.own(new Reduction(device, type, Array<"sum">(6).fill("sum")));
    if (solid.includes(1))
      this.#solid = this.#owner.own(device.upload("i32", Int32Array.from(solid)));
  }

  async gaps(set: LevelSet): Promise<Gaps> {
    const gaps = await this.#least.read(set.grid.size, gapsAt, { set, solid: this.#solid });
    const cells = gaps.map((gap) => gap / set.grid.spacing);
    return { sides: cells.slice(0, 2 * set.grid.dimension), bodies: cells[6] };
  }

  /** The means of the position and of the velocity over the drop's volume, wrapped into the box. */
  async means(
    set: LevelSet,
    velocity: readonly DeviceArray[],
    volume: number,
  ): Promise<{ center: number[]; velocity: number[] }> {
    const { min, max, size } = set.grid;
    const near = await this.#roughCenter(set, volume);
    const sums = await this.#sums.read(size, momentsAt, { set, velocity, near });
    return {
      center: min.map((low, axis) => {
        const [offset, period] = [sums[axis] / volume, max[axis] - low];
        return low + offset - period * Math.floor(offset / period);
      }),
      velocity: min.map((_, axis) => sums[3 + axis] / volume),
    };
  }

  dispose(): void {
    this.#owner.dispose();
  }

  /** The mean on a circle, in cells. What is spread evenly around it has none, and gets the middle. */
  async #roughCenter(set: LevelSet, volume: number): Promise<number[]> {
    const { shape, size } = set.grid;
    if (!this.#periodic.includes(true)) return shape.map(() => 0);
    const sums = await this.#sums.read(size, turnsAt, { set });
    return shape.map((sites, axis) => {
      const [sine, cosine] = [sums[axis], sums[3 + axis]];
      if (Math.hypot(sine, cosine) < 0.1 * volume) return sites / 2;
      return (sites * Math.atan2(sine, cosine)) / (2 * Math.PI);
    });
  }
}
