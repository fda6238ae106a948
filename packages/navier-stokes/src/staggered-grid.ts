import { Reduction } from "@tenel/containers";
import {
  type Argument,
  type Device,
  type DeviceArray,
  int,
  type KernelArray,
  Owner,
  type Precision,
} from "@tenel/device";
import type { Shape } from "@tenel/geometry";
import type { Grid } from "@tenel/ndarray";
import type { Boundary } from "./boundaries.ts";
import { halo, type Layout } from "./layout.ts";
import { markBodies, maskFaces } from "./masks.ts";

interface Speeds {
  velocity: KernelArray;
  weight: KernelArray;
  layout: Layout;
}

const speedAt = (at: number, { velocity, weight, layout }: Speeds): number =>
  layout.shape.reduce((sum, _, axis) => {
    const face = at + axis * layout.pitch;
    return sum + (weight[face] > 0 ? Math.abs(velocity[face]) : 0);
  }, 0);

/** A grid with velocities on its faces (Harlow and Welch, 1965), and the owner of its arrays. */
export class StaggeredGrid extends Owner {
  readonly device: Device;
  readonly grid: Grid;
  readonly precision: Precision;
  /** The low and the high side of each axis. */
  readonly boundaries: readonly (readonly Boundary[])[];
  /** Of a padded array, along three axes. */
  readonly extents: readonly number[];
  readonly pitch: number;
  readonly layout: Argument<Layout>;
  /** Ranges of launches: over the cells, and over all that have a low face in the grid. */
  readonly cells: readonly [number, number, number];
  readonly faces: readonly [number, number, number];
  readonly solid: Uint8Array;
  readonly fluidCells: number;
  /** As in `Masks`. Without bodies there is no `fluid` and no `buried`. */
  readonly weight: DeviceArray;
  readonly open: DeviceArray;
  readonly fluid: DeviceArray | undefined;
  readonly buried: DeviceArray | undefined;
  readonly #largest: Reduction<"max">;

  constructor(
    device: Device,
    grid: Grid,
    precision: Precision,
    boundaries: readonly (readonly Boundary[])[],
    bodies: Readonly<Record<string, Shape>>,
  ) {
    super();
    const perAxis = (more: number): [number, number, number] => {
      const [x, y, z = 1] = grid.shape.map((cells) => cells + more);
      return [x, y, z];
    };
    this.device = device;
    this.grid = grid;
    this.precision = precision;
    this.boundaries = boundaries;
    this.cells = perAxis(0);
    this.faces = perAxis(1);
    this.extents = perAxis(2 * halo + 1);
    const [x, y, z] = this.extents;
    const steps = [1, x, x * y].slice(0, grid.dimension);
    const origin = halo * steps.reduce((sum, step) => sum + step);
    const pitch = Math.ceil((x * y * z) / 16) * 16;
    this.pitch = pitch;
    this.layout = {
      ...{ shape: grid.shape.map(int), strides: [int(x), int(x * y)] },
      ...{ origin: int(origin), pitch: int(pitch), min: grid.min, spacing: grid.spacing },
    };
    this.solid = markBodies(grid, bodies);
    this.fluidCells = this.solid.reduce((count, isSolid) => count - isSolid, grid.size);
    if (this.fluidCells === 0) throw new RangeError("the bodies fill the grid; make them smaller");
    const masks = maskFaces(grid, boundaries, this.solid, { steps, origin, pitch });
    const upload = (values: Float32Array): DeviceArray =>
      this.own(device.upload(precision, values));
    this.weight = upload(masks.weight);
    this.open = upload(masks.open);
    if (this.fluidCells < grid.size) {
      this.fluid = upload(masks.fluid);
      this.buried = upload(masks.buried);
    }
    this.#largest = this.own(new Reduction(device, precision, "max"));
  }

  allocate(length: number): DeviceArray {
    return this.own(this.device.allocate(this.precision, length));
  }

  scalar(): DeviceArray {
    return this.allocate(this.pitch);
  }

  vector(): DeviceArray {
    return this.allocate(this.grid.dimension * this.pitch);
  }

  /** The greatest |u| + |v| + |w| on the free faces of a cell. */
  speedOf(velocity: DeviceArray): Promise<number> {
    const { weight, layout } = this;
    return this.#largest.read(this.pitch, speedAt, { velocity, weight, layout });
  }
}
