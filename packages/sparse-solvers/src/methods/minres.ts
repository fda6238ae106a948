import { ComposedSolver, type Control } from "./composed-solver.ts";
import type { Ending } from "./iterative-solver.ts";

/**
 * Paige and Saunders' (1975) MINRES, for a symmetric operator that may be indefinite. The
 * preconditioner must be symmetric and positive definite.
 */
export class Minres extends ComposedSolver {
  readonly #vectors = this.space.vectors(6);

  protected async improve(control: Control): Promise<Ending> {
    const { space, r, z } = this;
    // Three Lanczos vectors before preconditioning, each β times its length, and three directions.
    let [older, latest, next, w0, w1, w2] = this.#vectors;
    space.combine(latest, 1, r);
    await this.precondition(r);
    let beta = Math.sqrt(await space.dot(r, z));
    if (!(beta > 0)) return "breakdown";
    let [previousBeta, cosine, sine, deltaBar, epsilon, phiBar] = [Infinity, -1, 0, 0, 0, beta];
    for (;;) {
      space.combine(z, 1 / beta, z);
      await this.multiply(next);
      space.add(next, -beta / previousBeta, older);
      const alpha = await space.dot(z, next);
      space.add(next, -alpha / beta, latest);
      const delta = cosine * deltaBar + sine * alpha;
      const gammaBar = sine * deltaBar - cosine * alpha;
      [w0, w1, w2] = [w1, w2, w0];
      space.combine(w2, 1, z, -epsilon, w0);
      [older, latest, next] = [latest, next, older];
      await this.precondition(latest);
      [previousBeta, beta] = [beta, Math.sqrt(await space.dot(latest, z))];

      const gamma = Math.hypot(gammaBar, beta);
      if (!(gamma > 0)) return "breakdown";
      [epsilon, deltaBar] = [sine * beta, -cosine * beta];
      [cosine, sine] = [gammaBar / gamma, beta / gamma];
      space.combine(w2, 1 / gamma, w2, -delta / gamma, w1);
      control.correct(cosine * phiBar, w2);
      // φ̄ is the residual's length in the norm of M⁻¹; the stopping test needs the plain one.
      space.combine(r, sine ** 2, r, (-phiBar * cosine) / gamma, latest);
      phiBar *= sine;
      if (!control.goesOn(await space.norm(r))) return "done";
    }
  }
}
