import { Reduction } from "@tenel/containers";
import { type DeviceArray, int, type KernelArray, type Resource } from "@tenel/device";
import type { IncompressibleFlow } from "@tenel/navier-stokes";

interface Faces {
  readonly velocity: readonly KernelArray[];
  readonly shape: readonly number[];
  readonly periodic: readonly boolean[];
}

/** u² and the squared differences to the next faces, on the low faces of a site. */
const squares = (site: number, { velocity, shape, periodic }: Faces): number[] => {
  const row = Math.floor(site / shape[0]);
  const index = [site % shape[0], row % shape[1], Math.floor(row / shape[1])];
  let [speed, slope] = [0, 0];
  velocity.forEach((part, normal) => {
    const [nx, ny] = [0, 1].map((axis) => shape[axis] + (axis === normal ? 1 : 0));
    const face = index[0] + nx * (index[1] + ny * index[2]);
    speed += part[face] ** 2;
    periodic.forEach((wraps, axis) => {
      const isInner = axis === normal || index[axis] < shape[axis] - 1;
      const step = isInner ? 1 : wraps ? 1 - shape[axis] : 0;
      slope += (part[face + step * [1, nx, nx * ny][axis]] - part[face]) ** 2;
    });
  });
  return [speed, slope];
};

/** ∫ |u|² and ∫ |∇u|² of a closed flow. The second leaves out the half cells at walls. */
export class FlowNorms implements Resource {
  readonly #flow: IncompressibleFlow;
  readonly #velocity: readonly DeviceArray[];
  readonly #sums: Reduction<readonly ["sum", "sum"]>;

  /** `velocity` is room for the faces' values. */
  constructor(flow: IncompressibleFlow, velocity: readonly DeviceArray[]) {
    this.#flow = flow;
    this.#velocity = velocity;
    this.#sums = new Reduction(velocity[0].device, flow.precision, ["sum", "sum"]);
  }

  /** A time ahead of the flow's is extrapolated. */
  async at(time: number): Promise<{ speed: number; gradient: number }> {
    const { grid, periodic } = this.#flow;
    this.#flow.sampleVelocity(this.#velocity, time);
    const args = { velocity: this.#velocity, shape: grid.shape.map(int), periodic };
    const sums = await this.#sums.read(grid.size, squares, args);
    const [speed, slope] = sums.map((sum) => sum * grid.spacing ** grid.dimension);
    return { speed, gradient: slope / grid.spacing ** 2 };
  }

  dispose(): void {
    this.#sums.dispose();
  }
}
