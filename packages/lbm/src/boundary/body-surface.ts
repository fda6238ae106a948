import type { Reduction } from "@tenel/containers";
import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import type { Quantity } from "@tenel/time-stepping";
import type { Lattice } from "../lattice.ts";
import { velocityOf } from "../velocity-set.ts";
import type { LinkList } from "./links.ts";
import { MovingLinks } from "./moving-links.ts";
import { oneByOne } from "./treatment.ts";

interface Exchange {
  readonly populations: KernelArray;
  readonly slots: KernelArray;
  readonly directions: KernelArray;
  readonly gains: KernelArray | undefined;
}

/** The momentum that the body gets from a population that hits it and is sent back. */
const exchange = portable(
  { velocityOf },
  ({ velocityOf }) =>
    (link: number, { populations, slots, directions, gains }: Exchange): number[] => {
      const both = 2 * populations[slots[link]] + (gains?.[link] ?? 0);
      return velocityOf(directions[link]).map((c) => -c * both);
    },
);

export type VectorSum = Reduction<["sum", "sum", "sum"]>;

/** The links to one body. */
export class BodySurface {
  /** Unless the surface is at rest, which needs no treatment. */
  readonly moving: MovingLinks | undefined;
  readonly #lattice: Lattice;
  readonly #slots: DeviceArray;
  readonly #directions: DeviceArray;

  constructor(lattice: Lattice, links: LinkList, velocity: readonly Quantity[] | undefined) {
    this.#lattice = lattice;
    this.moving = velocity && new MovingLinks(lattice, links, velocity);
    this.#slots =
      this.moving?.slotsAfter(0).from ?? lattice.upload(links.slots(lattice.offsets), "i32");
    this.#directions = this.moving?.directions ?? lattice.upload(links.directions, "i32");
  }

  /**
   * In N, by momentum exchange. Populations are stored less their rest values, so the ambient
   * pressure does not push a body that stands on a wall.
   */
  async force(sum: VectorSum, steps: number): Promise<number[]> {
    const { populations, pressureScale, grid } = this.#lattice;
    this.moving?.updateGains(steps);
    const gains = this.moving?.gains;
    const args = { populations, slots: this.#slots, directions: this.#directions, gains };
    const momentum = await sum.read(this.#slots.length, exchange, args, oneByOne);
    return momentum.map((part) => part * 3 * pressureScale * grid.spacing ** 2);
  }
}
