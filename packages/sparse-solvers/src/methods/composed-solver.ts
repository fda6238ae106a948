import type { DeviceArray } from "@tenel/device";
import { VectorSpace } from "../vector-space.ts";
import { type Ending, IterativeSolver, type Run, type RunResult } from "./iterative-solver.ts";

/** How a method reports. It sees a residual `r` of length 1, whatever the size of b. */
export interface Control {
  /** x += weight · direction */
  correct(weight: number, direction: DeviceArray): void;
  /** Counts an iteration that left a residual of this length, and tells whether to take another. */
  goesOn(residual: number): boolean;
}

/** A method that is composed of the shared vector kernels, with its scalars on the host. */
export abstract class ComposedSolver extends IterativeSolver {
  protected readonly space = this.own(
    new VectorSpace(this.operator.device, this.operator.precision, this.operator.rows),
  );
  readonly #withGhosts = this.space.vector(this.operator.ghostColumns);
  /** What `precondition` writes and `multiply` reads. */
  protected readonly z = this.#withGhosts.view(0, this.operator.rows);

  protected async run(x: DeviceArray, { scale, square, goal, limit }: Run): Promise<RunResult> {
    const { space, r } = this;
    const length = Math.sqrt(square) / scale;
    const enough = Math.sqrt(goal / square);
    let iterations = 0;
    space.combine(r, scale, r);
    space.combine(r, 1 / Math.sqrt(square), r);
    const ending = await this.improve({
      correct: (weight, direction) => space.add(x, length * weight, direction),
      goesOn: (residual) => ++iterations < limit && residual > enough && residual < Infinity,
    });
    return { iterations, ending };
  }

  /** Iterates from the residual in `r`, which it may overwrite. */
  protected abstract improve(control: Control): Promise<Ending>;

  /** z = M⁻¹ v */
  protected async precondition(v: DeviceArray): Promise<void> {
    if (this.preconditioner) await this.preconditioner.apply(v, this.z);
    else this.space.combine(this.z, 1, v);
  }

  /** target = A z */
  protected multiply(target: DeviceArray): Promise<void> {
    return this.multiplyInto(this.#withGhosts, target);
  }
}
