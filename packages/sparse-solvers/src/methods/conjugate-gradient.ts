import type { DeviceArray, KernelArray } from "@tenel/device";
import type { Operator, Product } from "../operator.ts";
import { FusedSolver, type Pass, type Progress } from "./fused-solver.ts";
import type { SolverOptions } from "./iterative-solver.ts";

interface Vectors extends Pass {
  readonly x: KernelArray;
  readonly r: KernelArray;
  /** M⁻¹ r, where the preconditioner is no mere scaling. */
  readonly z: KernelArray | undefined;
  readonly p: KernelArray;
  readonly q: KernelArray;
  readonly scaling: KernelArray | undefined;
  /** r · r and r · z of the latest residual. */
  readonly sums: KernelArray;
  /** p · A p, and the r · z that p was made from, or 0 once the goal is reached. */
  readonly step: KernelArray;
}

const preconditionedSums = (i: number, { r, z, scale }: Vectors): number[] => {
  const residual = scale * r[i];
  return [residual * residual, z ? residual * (scale * z[i]) : 0];
};

/** p = z + β p */
const turn = (i: number, { r, z, p, scaling, sums, step, isFirst }: Vectors): void => {
  const preconditioned = z ? z[i] : scaling ? scaling[i] * r[i] : r[i];
  const goesOn = isFirst === 0 && step[1] !== 0;
  p[i] = goesOn ? preconditioned + (sums[1] / step[1]) * p[i] : preconditioned;
};

/** q = A p. The second sum only carries r · z over, before the next kernel replaces it. */
const multiply = (i: number, args: { vectors: Vectors; product: Product }): number[] => {
  const { p, q, sums, scale, goal, leads } = args.vectors;
  const image = args.product.multiply(i, p, args.product.data as never);
  q[i] = image;
  return [scale * p[i] * (scale * image), i === 0 && leads !== 0 && sums[0] > goal ? sums[1] : 0];
};

/** x += α p and r -= α q */
const advance = (i: number, { x, r, p, q, scaling, step, scale }: Vectors): number[] => {
  const alpha = step[0] !== 0 ? step[1] / step[0] : 0;
  const residual = r[i] - alpha * q[i];
  x[i] += alpha * p[i];
  r[i] = residual;
  const square = (scale * residual) ** 2;
  return [square, scaling ? square * scaling[i] : square];
};

/**
 * Conjugate gradients, for a symmetric definite operator and preconditioner. With Jacobi
 * preconditioning an iteration takes one product and 12 more passes over a vector.
 */
export class ConjugateGradient extends FusedSolver {
  readonly #p: DeviceArray;
  readonly #q: DeviceArray;
  readonly #z: DeviceArray | undefined;
  readonly #step: DeviceArray;

  constructor(operator: Operator, options: SolverOptions = {}) {
    super(operator, options);
    const { preconditioner } = this;
    this.#p = this.allocate(operator.columns);
    this.#q = this.allocate(operator.rows);
    this.#z = preconditioner && !preconditioner.scaling ? this.allocate(operator.rows) : undefined;
    this.#step = this.allocate(2);
  }

  protected async iterate(x: DeviceArray, pass: Pass): Promise<void> {
    const { r, sums, reduction, preconditioner } = this;
    const { device, rows, byRow } = this.operator;
    const [p, q, z, step] = [this.#p, this.#q, this.#z, this.#step];
    const vectors = { x, r, z, p, q, scaling: preconditioner?.scaling, sums, step, ...pass };
    if (z) {
      await preconditioner?.apply(r, z);
      await reduction.into(sums, rows, preconditionedSums, vectors);
    }
    device.parallelFor(rows, turn, vectors);
    const product = await this.product(p, q);
    await reduction.into(step, rows, multiply, { vectors, product }, byRow?.launch);
    await reduction.into(sums, rows, advance, vectors);
  }

  protected async progress(): Promise<Progress> {
    const [sums, step] = await Promise.all([this.sums.read(), this.#step.read()]);
    return { square: sums[0], isBrokenDown: step.includes(0) };
  }
}
