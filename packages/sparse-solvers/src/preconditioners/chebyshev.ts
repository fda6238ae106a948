import type { DeviceArray, Precision, Resource } from "@tenel/device";
import type { Operator, Preconditioner } from "../operator.ts";
import { requireCount, requireSquare } from "../solver-error.ts";
import { VectorSpace } from "../vector-space.ts";
import { JacobiPreconditioner } from "./jacobi-preconditioner.ts";
import { spectralRadius } from "./spectrum.ts";

/**
 * A Chebyshev polynomial in D⁻¹ A, for a symmetric definite operator. It needs only products and
 * the diagonal, and no dot product, so it suits matrix-free operators and GPUs.
 */
export class ChebyshevPreconditioner implements Preconditioner, Resource {
  readonly precision: Precision;
  readonly #operator: Operator;
  readonly #degree: number;
  readonly #jacobi: JacobiPreconditioner;
  readonly #space: VectorSpace;
  readonly #vectors: readonly DeviceArray[];
  #radius = 1;

  private constructor(operator: Operator, degree: number) {
    const { device, precision, rows, ghostColumns } = operator;
    this.precision = precision;
    this.#operator = operator;
    this.#degree = degree;
    this.#jacobi = new JacobiPreconditioner(operator);
    this.#space = new VectorSpace(device, precision, rows);
    this.#vectors = [this.#space.vector(ghostColumns), ...this.#space.vectors(2)];
  }

  /** `degree` is the number of products in one application, 3 by default. */
  static async create(
    operator: Operator,
    { degree = 3 }: { readonly degree?: number } = {},
  ): Promise<ChebyshevPreconditioner> {
    requireSquare(operator);
    requireCount("degree", degree, 1);
    const preconditioner = new ChebyshevPreconditioner(operator, degree);
    await preconditioner.update();
    return preconditioner;
  }

  async update(): Promise<void> {
    const [x, y] = this.#vectors;
    this.#jacobi.update();
    this.#radius = await spectralRadius(this.#space, x, () => {
      this.#operator.apply(x, y);
      this.#jacobi.apply(y, x);
    });
  }

  apply(r: DeviceArray, z: DeviceArray): void {
    const [space, [step, image, residual]] = [this.#space, this.#vectors];
    // Below this, a polynomial of so low a degree is too flat to gain from a wider interval.
    const lowest = this.#radius / (2 * (this.#degree + 1) ** 2);
    const [centre, half] = [(this.#radius + lowest) / 2, (this.#radius - lowest) / 2];
    this.#jacobi.apply(r, residual);
    space.combine(step, 1 / centre, residual);
    space.combine(z, 1, step);
    for (let k = 0, rho = half / centre; k < this.#degree; k++) {
      const next = 1 / ((2 * centre) / half - rho);
      this.#operator.apply(step, image);
      this.#jacobi.apply(image, image);
      space.add(residual, -1, image);
      space.combine(step, next * rho, step, (2 * next) / half, residual);
      space.add(z, 1, step);
      rho = next;
    }
  }

  dispose(): void {
    this.#jacobi.dispose();
    this.#space.dispose();
  }
}
