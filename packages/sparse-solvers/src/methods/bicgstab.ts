import type { DeviceArray, KernelArray } from "@tenel/device";
import type { Operator, Product } from "../operator.ts";
import { FusedSolver, type Pass, type Progress } from "./fused-solver.ts";
import type { SolverOptions } from "./iterative-solver.ts";

type VectorName = "shadow" | "p" | "v" | "t" | "y" | "z" | "first" | "second";

/**
 * y = M⁻¹ p and z = M⁻¹ s, where s overwrites r. `sums` holds r · r and ρ = shadow · r;
 * `first` holds shadow · v and the ρ of this iteration, and `second` t · t and t · s.
 */
interface Vectors extends Pass, Readonly<Record<VectorName | "x" | "r" | "sums", KernelArray>> {
  readonly scaling: KernelArray | undefined;
  /** Whether y and z are written by the kernels here, and not by a preconditioner's own. */
  readonly isFused: boolean;
}

/** p = r + β (p - ω v) */
const turn = (i: number, vectors: Vectors): void => {
  const { r, shadow, p, v, y, scaling, sums, first, second, isFirst, isFused } = vectors;
  let direction = r[i];
  if (isFirst !== 0) shadow[i] = direction;
  else if (first[0] !== 0 && second[0] !== 0 && second[1] !== 0) {
    const omega = second[1] / second[0];
    direction += (sums[1] / first[0] / omega) * (p[i] - omega * v[i]);
  }
  p[i] = direction;
  if (isFused) y[i] = scaling ? scaling[i] * direction : direction;
};

/** v = A y. The second sum only carries ρ over, or 0 once the goal is reached. */
const multiplyDirection = (i: number, args: { vectors: Vectors; product: Product }): number[] => {
  const { shadow, v, y, sums, scale, goal, isFirst, leads } = args.vectors;
  const image = args.product.multiply(i, y, args.product.data as never);
  v[i] = image;
  const rho = isFirst !== 0 ? sums[0] : sums[1];
  return [scale * shadow[i] * (scale * image), i === 0 && leads !== 0 && sums[0] > goal ? rho : 0];
};

/** s = r - α v */
const halfStep = (i: number, { r, v, z, scaling, first, isFused }: Vectors): void => {
  const s = r[i] - (first[0] !== 0 ? first[1] / first[0] : 0) * v[i];
  r[i] = s;
  if (isFused) z[i] = scaling ? scaling[i] * s : s;
};

/** t = A z */
const multiplyResidual = (i: number, args: { vectors: Vectors; product: Product }): number[] => {
  const { r, t, z, scale } = args.vectors;
  const image = args.product.multiply(i, z, args.product.data as never);
  t[i] = image;
  return [(scale * image) ** 2, scale * image * (scale * r[i])];
};

/** x += α y + ω z and r = s - ω t */
const advance = (i: number, vectors: Vectors): number[] => {
  const { x, r, shadow, t, y, z, first, second, scale } = vectors;
  const alpha = first[0] !== 0 ? first[1] / first[0] : 0;
  const omega = second[0] !== 0 ? second[1] / second[0] : 0;
  const residual = r[i] - omega * t[i];
  x[i] += alpha * y[i] + omega * z[i];
  r[i] = residual;
  return [(scale * residual) ** 2, scale * residual * (scale * shadow[i])];
};

/**
 * Van der Vorst's (1992) BiCGStab, preconditioned from the right, for any nonsingular operator.
 * With Jacobi preconditioning an iteration takes two products and 21 more passes over a vector.
 */
export class BiCGStab extends FusedSolver {
  readonly #vectors: Readonly<Record<VectorName, DeviceArray>>;

  constructor(operator: Operator, options: SolverOptions = {}) {
    super(operator, options);
    const { rows, columns } = operator;
    this.#vectors = {
      shadow: this.allocate(rows),
      p: this.allocate(rows),
      v: this.allocate(rows),
      t: this.allocate(rows),
      y: this.allocate(columns),
      z: this.allocate(columns),
      first: this.allocate(2),
      second: this.allocate(2),
    };
  }

  protected async iterate(x: DeviceArray, pass: Pass): Promise<void> {
    const { r, sums, reduction, preconditioner } = this;
    const { device, rows, byRow } = this.operator;
    const { p, v, t, y, z, first, second } = this.#vectors;
    const scaling = preconditioner?.scaling;
    const separate = scaling ? undefined : preconditioner;
    const vectors = { ...this.#vectors, x, r, sums, scaling, isFused: !separate, ...pass };

    device.parallelFor(rows, turn, vectors);
    await separate?.apply(p, y.view(0, rows));
    const direction = { vectors, product: await this.product(y, v) };
    await reduction.into(first, rows, multiplyDirection, direction, byRow?.launch);
    device.parallelFor(rows, halfStep, vectors);
    await separate?.apply(r, z.view(0, rows));
    const residual = { vectors, product: await this.product(z, t) };
    await reduction.into(second, rows, multiplyResidual, residual, byRow?.launch);
    await reduction.into(sums, rows, advance, vectors);
  }

  protected async progress(): Promise<Progress> {
    const { first, second } = this.#vectors;
    const [sums, [sigma], [, overlap]] = await Promise.all(
      [this.sums, first, second].map((array) => array.read()),
    );
    return { square: sums[0], isBrokenDown: sums[1] === 0 || sigma === 0 || overlap === 0 };
  }
}
