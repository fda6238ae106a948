import { ComposedSolver, type Control } from "./composed-solver.ts";
import type { Ending } from "./iterative-solver.ts";

const blownUp = 1e6;

/**
 * x += M⁻¹ (b - A x). With `JacobiPreconditioner` this is Jacobi's method, with
 * `SorPreconditioner` it is SOR, and with `AlgebraicMultigrid` it is a run of V-cycles.
 */
export class StationaryIteration extends ComposedSolver {
  readonly #image = this.space.vector();

  protected async improve(control: Control): Promise<Ending> {
    const { space, r, z } = this;
    for (;;) {
      await this.precondition(r);
      await this.multiply(this.#image);
      control.correct(1, z);
      space.add(r, -1, this.#image);
      const residual = await space.norm(r);
      const goesOn = control.goesOn(residual);
      if (residual > blownUp) return "divergence";
      if (!goesOn) return "done";
    }
  }
}
