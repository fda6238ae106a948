import type { DeviceArray } from "@tenel/device";
import type { Operator } from "../operator.ts";
import { requireCount } from "../solver-error.ts";
import { ComposedSolver, type Control } from "./composed-solver.ts";
import type { Ending, SolverOptions } from "./iterative-solver.ts";
import { gramSchmidt, householder, type Orthogonalization } from "./orthogonalization.ts";

export interface GmresOptions extends SolverOptions {
  /** The iterations between restarts, each of which keeps a vector. 30 by default. */
  readonly restart?: number;
  /** Lets the preconditioner change between iterations (Saad 1993), for one more vector each. */
  readonly flexible?: boolean;
  /** `gram-schmidt` by default. `householder` keeps one more vector for each iteration. */
  readonly orthogonalization?: "gram-schmidt" | "householder";
}

const roundoff = { f32: 2 ** -23, f64: 2 ** -52 };

/** Saad and Schultz's (1986) restarted GMRES, preconditioned from the right. */
export class Gmres extends ComposedSolver {
  readonly #basis: readonly DeviceArray[];
  readonly #directions: readonly DeviceArray[] | undefined;
  readonly #orthogonalize: Orthogonalization;

  constructor(operator: Operator, options: GmresOptions = {}) {
    const { restart = 30, flexible = false, orthogonalization = "gram-schmidt" } = options;
    requireCount("restart", restart, 1);
    if (orthogonalization !== "gram-schmidt" && orthogonalization !== "householder") {
      throw new RangeError(
        `there is no orthogonalization "${orthogonalization}"; choose gram-schmidt or householder`,
      );
    }
    super(operator, options);
    const { space } = this;
    // The rows of other ranks are not known yet.
    const isAlone = operator.device.communicator.size === 1;
    const length = isAlone ? Math.min(restart, operator.rows) : restart;
    this.#basis = [this.r, ...space.vectors(length)];
    this.#directions = flexible ? space.vectors(length) : undefined;
    this.#orthogonalize =
      orthogonalization === "householder"
        ? householder(space, length + 1, () => this.extent)
        : gramSchmidt(space);
  }

  protected async improve(control: Control): Promise<Ending> {
    const [basis, directions] = [this.#basis.slice(0, this.extent.total + 1), this.#directions];
    // Givens rotations turn the Hessenberg matrix into these columns of R, and ‖r‖ e₁ into g.
    const columns: number[][] = [];
    const rotations: (readonly [number, number])[] = [];
    const g = await this.#orthogonalize(basis, 0);
    let ending: Ending = "restart";
    for (let k = 0; k + 1 < basis.length && ending === "restart"; k++) {
      await this.precondition(basis[k]);
      if (directions) this.space.combine(directions[k], 1, this.z);
      await this.multiply(basis[k + 1]);
      const h = await this.#orthogonalize(basis, k + 1);
      for (const [i, [cosine, sine]] of rotations.entries()) {
        [h[i], h[i + 1]] = [cosine * h[i] + sine * h[i + 1], cosine * h[i + 1] - sine * h[i]];
      }
      const pivot = Math.hypot(h[k], h[k + 1]);
      if (pivot <= roundoff[this.operator.precision] * Math.hypot(...h)) {
        ending = "breakdown";
        break;
      }
      const [cosine, sine] = [h[k] / pivot, h[k + 1] / pivot];
      rotations.push([cosine, sine]);
      columns.push(h.with(k, pivot));
      [g[k], g[k + 1]] = [cosine * g[k], -sine * g[k]];
      if (!control.goesOn(Math.abs(g[k + 1]))) ending = "done";
    }
    await this.#correct(columns, g, control);
    return ending;
  }

  /** Solves R y = g, and adds M⁻¹ V y to x. */
  async #correct(columns: readonly number[][], y: number[], control: Control): Promise<void> {
    const sum = this.#basis[columns.length];
    this.space.combine(sum, 0, sum);
    for (let k = columns.length - 1; k >= 0; k--) {
      y[k] /= columns[k][k];
      for (let i = 0; i < k; i++) y[i] -= columns[k][i] * y[k];
      this.space.add(sum, y[k], (this.#directions ?? this.#basis)[k]);
    }
    if (!this.#directions) await this.precondition(sum);
    control.correct(1, this.#directions ? sum : this.z);
  }
}
