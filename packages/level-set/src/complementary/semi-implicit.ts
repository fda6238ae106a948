import { copy } from "@tenel/containers";
import type { DeviceArray, KernelArray, Resource } from "@tenel/device";
import { BiCGStab, type Operator } from "@tenel/sparse-solvers";
import type { FlowEquation } from "./flow-equation.ts";

const addScaled = (
  i: number,
  args: { target: KernelArray; a: KernelArray; b: KernelArray; factor: number },
): void => {
  args.target[i] = args.a[i] + args.factor * args.b[i];
};

/**
 * The Euler step with lagged coefficients, (I − τ L(u)) u′ = u + τ F, solved for the speed
 * (u′ − u) / τ, so that the solver's tolerance is relative to the motion. No matrix is stored.
 */
export class SemiImplicitEuler implements Resource {
  readonly timeStep: number;
  /** Of the latest step, and the guess for the next. */
  readonly speed: DeviceArray;
  readonly #equation: FlowEquation;
  readonly #u: DeviceArray;
  readonly #rate: DeviceArray;
  readonly #solver: BiCGStab;
  #step = 0;

  constructor(
    equation: FlowEquation,
    u: DeviceArray,
    { timeStep, tolerance }: { timeStep: number; tolerance: number },
  ) {
    const { padded } = equation;
    const { device, precision, size } = padded;
    // The solver's own vectors must keep ghosts of zero, so the stencil reads a copy.
    const [change, product] = [padded.allocate(), padded.allocate()];
    const apply = (x: DeviceArray, y: DeviceArray): void => {
      copy(change, x);
      equation.lagged(u, change, product);
      device.parallelFor(size, addScaled, { target: y, a: x, b: product, factor: -this.#step });
    };
    const operator: Operator = { device, precision, rows: size, columns: size, apply };
    this.timeStep = timeStep;
    this.#equation = equation;
    this.#u = u;
    this.#rate = padded.allocate();
    this.speed = padded.allocate();
    this.#solver = new BiCGStab(operator, { tolerance });
  }

  /** Returns the step's length, which is `longest` at most. */
  async step(time: number, longest: number): Promise<number> {
    const [u, speed, step] = [this.#u, this.speed, Math.min(this.timeStep, longest)];
    this.#step = step;
    this.#equation.rate(time + step, u, this.#rate);
    const { converged, reason, residual } = await this.#solver.solve(this.#rate, speed);
    if (!converged) {
      throw new Error(
        `the semi-implicit step from t = ${time} was not solved (${reason}, residual ` +
          `${residual.toPrecision(2)}); use a shorter timeStep, a larger regularization or f64`,
      );
    }
    u.device.parallelFor(u.length, addScaled, { target: u, a: u, b: speed, factor: step });
    return step;
  }

  dispose(): void {
    this.#solver.dispose();
  }
}
