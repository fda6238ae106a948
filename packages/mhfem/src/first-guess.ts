import { dense, Reduction } from "@tenel/containers";
import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import type { Memory } from "./memory.ts";
import type { RowOperator, RowProduct } from "./scaled-rows.ts";

interface Fit {
  readonly product: RowProduct;
  /** The latest solution, and then its backward differences in time. */
  readonly basis: readonly KernelArray[];
  readonly b: KernelArray;
  readonly x: KernelArray;
  /** The normal equations, row by row, each with its right-hand side at the end. */
  readonly sums: KernelArray;
}

const normalEquations = (row: number, { product, basis, b }: Fit): number[] => {
  const images = basis.map((vector) => product.multiply(row, vector, product.data as never));
  const terms: number[] = [];
  for (const image of images) for (const other of [...images, b[row]]) terms.push(image * other);
  return terms;
};

/** A share is added to the diagonal, so that vectors that are alike or zero do no harm. */
const combine = portable({ dense }, ({ dense }) => {
  return (row: number, { basis, x, sums, share }: Fit & { share: number }): void => {
    const n = basis.length;
    const entry = (i: number, j: number): number => sums[i * (n + 1) + j];
    const diagonal = (i: number): number => (entry(i, i) > 0 ? (1 + share) * entry(i, i) : 1);
    const matrix = basis.map((_, i) => basis.map((_, j) => (i === j ? diagonal(i) : entry(i, j))));
    const weights = dense.solve(
      dense.factor(matrix),
      basis.map((_, i) => entry(i, n)),
    );
    const guess = weights.reduce((sum, weight, k) => sum + weight * basis[k][row], 0);
    x[row] = Math.abs(guess) < Infinity ? guess : 0;
  };
});

const remember = (row: number, { basis, x }: Pick<Fit, "basis" | "x">): void => {
  let difference = x[row];
  for (const vector of basis) {
    const old = vector[row];
    vector[row] = difference;
    difference -= old;
  }
};

/** A third solution saves no more iterations, as upwinding makes them rough in time. */
const depth = 2;

/** Starts a solve from that combination of the latest solutions which leaves the least residual. */
export class FirstGuess {
  readonly basis: readonly DeviceArray[];
  readonly #operator: RowOperator;
  readonly #sums: DeviceArray;
  readonly #reduction: Reduction<readonly "sum"[]>;

  constructor(memory: Memory, operator: RowOperator) {
    const kinds = new Array<"sum">(depth * (depth + 1)).fill("sum");
    this.basis = Array.from({ length: depth }, () => memory.zeros(operator.columns));
    this.#operator = operator;
    this.#sums = memory.zeros(kinds.length);
    this.#reduction = memory.own(new Reduction(memory.device, memory.precision, kinds));
  }

  async write(b: DeviceArray, x: DeviceArray): Promise<void> {
    const { device, rows, byRow, precision } = this.#operator;
    const product = { multiply: byRow.multiply, data: byRow.data as never };
    const fit = { product, basis: this.basis, b, x, sums: this.#sums };
    await this.#reduction.into(this.#sums, rows, normalEquations, fit);
    device.parallelFor(rows, combine, { ...fit, share: precision === "f64" ? 1e-12 : 1e-4 });
  }

  remember(x: DeviceArray): void {
    x.device.parallelFor(x.length, remember, { basis: this.basis, x });
  }
}
