import type { DeviceArray } from "@tenel/device";
import type { Operator } from "../operator.ts";
import { requireCount } from "../solver-error.ts";
import { ComposedSolver, type Control } from "./composed-solver.ts";
import type { Ending, SolverOptions } from "./iterative-solver.ts";

export interface IdrOptions extends SolverOptions {
  /** s, the number of shadow vectors. 4 by default. */
  readonly shadowVectors?: number;
}

/** Sleijpen and van der Vorst's (1995) bound on the cosine between r and A r, which keeps ω up. */
const leastCosine = 0.7;

/**
 * IDR(s) with biorthogonal directions (van Gijzen and Sonneveld 2011), for any nonsingular
 * operator. Each product counts as an iteration.
 */
export class Idr extends ComposedSolver {
  readonly #shadows: DeviceArray[];
  /** Directions u, and their images g = A u. */
  readonly #u: DeviceArray[];
  readonly #g: DeviceArray[];
  readonly #v = this.space.vector();

  constructor(operator: Operator, options: IdrOptions = {}) {
    const { shadowVectors = 4 } = options;
    requireCount("shadowVectors", shadowVectors, 1);
    super(operator, options);
    [this.#shadows, this.#u, this.#g] = [0, 1, 2].map(() => this.space.vectors(shadowVectors));
    const seed = 1 + shadowVectors * operator.device.communicator.rank;
    for (const [at, shadow] of this.#shadows.entries()) this.space.noise(shadow, seed + at);
  }

  protected async improve(control: Control): Promise<Ending> {
    const { space, r, z } = this;
    const [shadows, u, g, v] = [this.#shadows, this.#u, this.#g, this.#v];
    const s = shadows.length;
    // m[i][k] = shadow i · g[k], which is lower triangular.
    const m = shadows.map((_, i) => shadows.map((_, k): number => (i === k ? 1 : 0)));
    for (const vector of [...u, ...g]) space.combine(vector, 0, vector);
    for (let omega = 1; ; ) {
      const f: number[] = [];
      for (const shadow of shadows) f.push(await space.dot(shadow, r));
      for (let k = 0; k < s; k++) {
        const c = f.slice();
        space.combine(v, 1, r);
        for (let i = k; i < s; i++) {
          for (let j = k; j < i; j++) c[i] -= m[i][j] * c[j];
          c[i] /= m[i][i];
          space.add(v, -c[i], g[i]);
        }
        await this.precondition(v);
        for (let i = k; i < s; i++) space.combine(z, i === k ? omega : 1, z, c[i], u[i]);
        space.combine(u[k], 1, z);
        await this.multiply(g[k]);
        for (let i = 0; i < k; i++) {
          const alpha = (await space.dot(shadows[i], g[k])) / m[i][i];
          space.add(g[k], -alpha, g[i]);
          space.add(u[k], -alpha, u[i]);
        }
        for (let i = k; i < s; i++) m[i][k] = await space.dot(shadows[i], g[k]);
        const beta = f[k] / m[k][k];
        if (!Number.isFinite(beta)) return "breakdown";
        space.add(r, -beta, g[k]);
        control.correct(beta, u[k]);
        if (!control.goesOn(await space.norm(r))) return "done";
        for (let i = k + 1; i < s; i++) f[i] -= beta * m[i][k];
      }

      await this.precondition(r);
      await this.multiply(v);
      const ratio = (await space.norm(r)) / (await space.norm(v));
      const minimising = (await space.dot(v, r)) / (await space.dot(v, v));
      omega = (minimising < 0 ? -1 : 1) * Math.max(Math.abs(minimising), leastCosine * ratio);
      if (!Number.isFinite(omega)) return "breakdown";
      space.add(r, -omega, v);
      control.correct(omega, z);
      if (!control.goesOn(await space.norm(r))) return "done";
    }
  }
}
