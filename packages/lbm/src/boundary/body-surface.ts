import type { Reduction } from "@tenel/containers";
import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import type { Lattice } from "../lattice.ts";
import type { LinkList } from "./links.ts";
import {
  ReflectingLinks,
  type Reflection,
  returning,
  type Wall,
  wallPoints,
} from "./reflecting-links.ts";
import { oneByOne } from "./treatment.ts";

interface Exchange {
  readonly reflection: Reflection;
  readonly directions: readonly KernelArray[];
  readonly arms: readonly KernelArray[];
}

/** The momentum, and its moment, that a body gets from a population that it sends back. */
const exchange = portable(
  { returning },
  ({ returning }) =>
    (link: number, { reflection, directions, arms }: Exchange): number[] => {
      const both = reflection.populations[reflection.from[link]] + returning(link, reflection);
      const [fx, fy, fz = 0] = directions.map((c) => -c[link] * both);
      const [x, y, z = 0] = arms.map((arm) => arm[link]);
      return [fx, fy, fz, y * fz - z * fy, z * fx - x * fz, x * fy - y * fx];
    },
);

export type LoadSum = Reduction<["sum", "sum", "sum", "sum", "sum", "sum"]>;

/** The links to one body. */
export class BodySurface {
  readonly links: ReflectingLinks;
  /** Of its sites, in m. */
  readonly centroid: readonly number[];
  readonly #directions: DeviceArray[];
  readonly #arms: DeviceArray[];

  constructor(
    lattice: Lattice,
    links: LinkList,
    flags: Int32Array,
    wall: Wall,
    centroid: number[],
  ) {
    const { velocities } = lattice.set;
    this.links = new ReflectingLinks(lattice, links, flags, wall);
    this.centroid = centroid;
    this.#directions = centroid.map((_, axis) =>
      lattice.upload(links.directions.map((q) => velocities[q][axis])),
    );
    this.#arms = wallPoints(lattice, links, wall).map((values, axis) =>
      lattice.upload(values.map((x) => x - centroid[axis])),
    );
  }

  /**
   * The momentum that it gets in the step after so many, in lattice units, and the moment of that
   * about the centroid, with arms in m. Populations are stored less their rest values, so the
   * ambient pressure does not push a body that stands on a wall.
   */
  async exchange(sum: LoadSum, steps: number): Promise<number[]> {
    await this.links.prepare(steps);
    const reflection = this.links.reflectionAfter(steps);
    const args = { reflection, directions: this.#directions, arms: this.#arms };
    return sum.read(this.#arms[0].length, exchange, args, oneByOne);
  }
}
