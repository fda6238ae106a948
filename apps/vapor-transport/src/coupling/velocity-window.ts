import { GhostExchange } from "@tenel/containers";
import {
  allGather,
  type Device,
  type DeviceArray,
  Owner,
  type Precision,
  type Resource,
} from "@tenel/device";
import type { Bounds } from "@tenel/geometry";
import { copyLinks, Grid, type GridPart } from "@tenel/ndarray";
import type { GridFlow } from "./transport-options.ts";

/** A cubic stencil that is shifted inwards at a side reaches so many sites from a point. */
const reach = 4;

/** A copy of a distributed flow's velocity around this rank's piece of a mesh. */
export class VelocityWindow implements Resource {
  readonly grid: Grid;
  readonly #device: Device;
  readonly #part: GridPart;
  readonly #owner = new Owner();
  /** The first index and the number of sites, along each axis. */
  readonly #box: readonly number[];
  readonly #velocity: readonly DeviceArray[];
  #exchange: GhostExchange | undefined;

  /** For each axis, whether the window wraps around. */
  readonly periodic: readonly boolean[];

  constructor(
    device: Device,
    flow: GridFlow,
    part: GridPart,
    { min, max }: Bounds,
    precision: Precision,
  ) {
    const { grid } = flow;
    const { spacing } = grid;
    const ranges = grid.shape.map((sites, axis) => {
      const [low, high] = [min, max].map((at) => (at[axis] - grid.min[axis]) / spacing);
      const [begin, end] = [Math.floor(low) - reach, Math.ceil(high) + reach];
      if (flow.periodic?.[axis] && (begin < 0 || end > sites)) return [0, sites];
      return [Math.max(0, begin), Math.min(sites, end)];
    });
    const corner = (which: number): number[] =>
      ranges.map((range, axis) => grid.min[axis] + range[which] * spacing);
    this.grid = new Grid({ min: corner(0), max: corner(1), spacing });
    this.periodic = grid.shape.map(
      (sites, axis) => flow.periodic?.[axis] === true && this.grid.shape[axis] === sites,
    );
    this.#device = device;
    this.#part = part;
    this.#box = ranges.flatMap(([begin, end]) => [begin, end - begin]);
    this.#velocity = ranges.map(() => this.#owner.own(device.allocate(precision, this.grid.size)));
  }

  /** Takes the velocity of the flow's part, and gives that of the window. All ask together. */
  async look(velocity: readonly DeviceArray[]): Promise<readonly DeviceArray[]> {
    this.#exchange ??= await this.#connect();
    for (const [axis, component] of velocity.entries()) {
      const receive = await this.#exchange.send(component);
      await receive(this.#velocity[axis]);
    }
    return this.#velocity;
  }

  dispose(): void {
    this.#owner.dispose();
  }

  async #connect(): Promise<GhostExchange> {
    const { length } = this.#box;
    const boxes = await allGather(this.#device.communicator, this.#box);
    const links = copyLinks(this.#part, (rank) =>
      this.grid.shape.map((_, axis) => {
        const [begin, count] = boxes.subarray(length * rank + 2 * axis);
        return Array.from({ length: count }, (_, at) => begin + at);
      }),
    );
    return this.#owner.own(new GhostExchange(this.#device, this.#velocity[0].type, links));
  }
}
