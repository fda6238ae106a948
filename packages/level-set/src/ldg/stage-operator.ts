import { Reduction } from "@tenel/containers";
import {
  type Argument,
  type Device,
  type DeviceArray,
  int,
  Owner,
  portable,
  type Resource,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import type { Operator } from "@tenel/sparse-solvers";
import { cellOperators } from "./cell-operators.ts";
import type { Element } from "./element.ts";
import {
  balancePass,
  curvaturePass,
  forcePass,
  holdNormals,
  holdTension,
  normalPass,
  type Space,
} from "./willmore-passes.ts";

/** The cell `step` further along an axis, for every cell; −1 beyond a wall. */
export function neighbours(
  grid: Grid,
  axis: number,
  step: number,
  isPeriodic: boolean,
): Int32Array {
  const [count, stride] = [grid.shape[axis], axis === 0 ? 1 : grid.shape[0]];
  return new Int32Array(grid.size).map((_, cell) => {
    const index = Math.floor(cell / stride) % count;
    const target = isPeriodic ? (index + step + count) % count : index + step;
    return target < 0 || target >= count ? -1 : cell + (target - index) * stride;
  });
}

/**
 * v ↦ v / Q + step · div(E ∇w − H² ∇v / (2Q)) with w = Q div(∇v / Q), where Q, E and H are those
 * of the function that was last held. It needs no matrix.
 */
export class StageOperator implements Operator, Resource {
  readonly device: Device;
  readonly precision = "f64";
  readonly rows: number;
  readonly columns: number;
  readonly space: Argument<Space>;
  readonly isQuadratic: DeviceArray;
  step = 0;
  readonly #cells: number;
  readonly #epsilon: number;
  readonly #sum: Reduction<"sum">;
  readonly #owner = new Owner();

  constructor(device: Device, grid: Grid, element: Element, epsilon: number, isPeriodic: boolean) {
    const reals = (each: number): DeviceArray =>
      this.#owner.own(device.allocate("f64", each * grid.size));
    const links = (step: number): DeviceArray[] =>
      grid.shape.map((_, axis) =>
        this.#owner.own(device.upload("i32", neighbours(grid, axis, step, isPeriodic))),
      );
    const [modes, points] = [element.modes.length, element.points.length];
    this.device = device;
    this.rows = modes * grid.size;
    this.columns = this.rows;
    this.#cells = grid.size;
    this.#epsilon = epsilon;
    this.#sum = this.#owner.own(new Reduction(device, "f64", "sum"));
    this.isQuadratic = reals(1);
    this.space = {
      operators: portable(
        { on: cellOperators(element) },
        ({ on }) =>
          () =>
            on,
      ),
      cells: {
        count: int(grid.size),
        inverseSpacing: 1 / grid.spacing,
        before: links(-1),
        after: links(1),
        isQuadratic: this.isQuadratic,
      },
      held: {
        inverseNorm: reals(points),
        normal: grid.shape.map(() => reals(points)),
        tension: reals(points),
      },
      flux: grid.shape.map(() => reals(modes)),
      w: reals(modes),
    };
  }

  /** Takes the coefficients from u, and gives the sum of the cells' means of H² Q / 2. */
  hold(u: DeviceArray): Promise<number> {
    const { device, space } = this;
    device.parallelFor(this.#cells, holdNormals, { space, u, epsilon: this.#epsilon });
    device.parallelFor(this.#cells, normalPass, { space, u });
    return this.#sum.read(this.#cells, holdTension, space);
  }

  /** Leaves E ∇w − H² ∇u / (2Q) in the space's flux. */
  computeFlux(u: DeviceArray): void {
    const { device, space } = this;
    device.parallelFor(this.#cells, normalPass, { space, u });
    device.parallelFor(this.#cells, curvaturePass, space);
    device.parallelFor(this.#cells, forcePass, { space, u });
  }

  apply(u: DeviceArray, result: DeviceArray): void {
    const { device, space, step } = this;
    this.computeFlux(u);
    device.parallelFor(this.#cells, balancePass, { space, u, result, step });
  }

  dispose(): void {
    this.#owner.dispose();
  }
}
