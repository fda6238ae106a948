import { ComposedSolver, type Control } from "./composed-solver.ts";
import type { Ending } from "./iterative-solver.ts";

/**
 * Freund's (1993) transpose-free QMR, preconditioned from the right, for any nonsingular operator.
 * Each half step, with its one product, counts as an iteration.
 */
export class Tfqmr extends ComposedSolver {
  readonly #vectors = this.space.vectors(5);

  protected async improve(control: Control): Promise<Ending> {
    const { space, r: shadow, z } = this;
    const [w, u, v, image, direction] = this.#vectors;
    space.combine(w, 1, shadow);
    space.combine(u, 1, shadow);
    let [rho, tau, alpha, beta, theta, eta] = [1, 1, 0, 0, 0, 0];
    for (let step = 0; ; step++) {
      const isEven = step % 2 === 0;
      await this.precondition(u);
      await this.multiply(image);
      if (isEven) {
        space.combine(v, 1, image, beta, v);
        alpha = rho / (await space.dot(v, shadow));
        if (!Number.isFinite(alpha) || alpha === 0) return "breakdown";
      }
      space.add(w, -alpha, image);
      space.combine(direction, 1, z, (theta ** 2 * eta) / alpha, direction);
      theta = (await space.norm(w)) / tau;
      tau *= theta / Math.hypot(1, theta);
      eta = alpha / (1 + theta ** 2);
      control.correct(eta, direction);
      if (!control.goesOn(tau * Math.sqrt(step + 2))) return "done";
      if (isEven) {
        space.add(u, -alpha, v);
      } else {
        const overlap = await space.dot(w, shadow);
        [beta, rho] = [overlap / rho, overlap];
        space.combine(u, 1, w, beta, u);
        space.combine(v, 1, image, beta, v);
      }
    }
  }
}
