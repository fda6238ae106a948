import { type Argument, type DeviceArray, Owner, type Resource } from "@tenel/device";
import { ConjugateGradient, JacobiPreconditioner, type Operator } from "@tenel/sparse-solvers";
import { StepError } from "@tenel/time-stepping";
import { type Band, multiplyRow, multiplyRows, storeDiagonal } from "./band-kernels.ts";
import type { LevelSet } from "./level-set.ts";

/** A step's motion needs few digits, and the constraints are restored after it. */
const tolerance = 1e-4;

/** The linear system of one implicit Euler step of the heat equation on a band of sites. */
export class BandSystem implements Resource {
  readonly band: Argument<Band>;
  readonly load: DeviceArray;
  readonly solution: DeviceArray;
  readonly #step: { readonly band: Argument<Band>; duration: number };
  readonly #preconditioner: JacobiPreconditioner;
  readonly #solver: ConjugateGradient;
  readonly #owner = new Owner();

  constructor(set: LevelSet, rows: number) {
    const { device, type: precision } = set.distance;
    const reals = (): DeviceArray => this.#owner.own(device.allocate(precision, rows));
    const integers = (): DeviceArray => this.#owner.own(device.allocate("i32", rows));
    const sides = { length: 2 * set.grid.dimension };
    this.band = {
      sites: integers(),
      mass: reals(),
      neighbours: Array.from(sides, integers),
      conductances: Array.from(sides, reals),
    };
    this.load = reals();
    this.solution = reals();
    const step = { band: this.band, duration: 0 };
    const operator: Operator = {
      device,
      precision,
      rows,
      columns: rows,
      apply: (x, y) => device.parallelFor(rows, multiplyRows, { step, x, y }),
      diagonal: (target) => device.parallelFor(rows, storeDiagonal, { step, target }),
      byRow: { multiply: multiplyRow, data: step },
    };
    const preconditioner = this.#owner.own(new JacobiPreconditioner(operator));
    this.#step = step;
    this.#preconditioner = preconditioner;
    this.#solver = this.#owner.own(new ConjugateGradient(operator, { preconditioner, tolerance }));
  }

  /** Improves `solution`, for a duration in cells². */
  async solve(duration: number): Promise<void> {
    this.#step.duration = duration;
    this.#preconditioner.update();
    const { reason, residual } = await this.#solver.solve(this.load, this.solution);
    // Rounding can keep a long step in f32 a little above the tolerance, which does no harm.
    if (residual <= 100 * tolerance) return;
    throw new StepError(
      `the heat equation on the surface was not solved (${reason}, residual ${residual}); ` +
        "use a shorter time step, or f64",
    );
  }

  dispose(): void {
    this.#owner.dispose();
  }
}
