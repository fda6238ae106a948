import type { DeviceArray, Precision, Resource } from "@tenel/device";
import { setUpTogether } from "../distributed/agreement.ts";
import { type HostMatrix, squarePart } from "../matrices/host-matrix.ts";
import { diagonalOf, requireFinite, requireSymmetric } from "../matrices/properties.ts";
import type { SparseMatrix } from "../matrices/sparse-matrix.ts";
import { type Preconditioner, requireVector } from "../operator.ts";
import { requireCount, requireSquare } from "../solver-error.ts";
import {
  type Dropping,
  incompleteCholesky,
  incompleteLU,
  thresholdLU,
  triangleOf,
  zeroPivot,
} from "./incomplete-factors.ts";
import { Substitution, type Triangle } from "./substitution.ts";

export interface FactorOptions {
  /** In which the factors are kept and applied. By default the matrix's. */
  readonly precision?: Precision;
}

type Factor = (matrix: HostMatrix) => Triangle[];

/** M is a product of triangles, which are made on the host and applied on the device. */
abstract class TriangularPreconditioner implements Preconditioner, Resource {
  readonly precision: Precision;
  readonly #matrix: SparseMatrix;
  readonly #factor: Factor;
  #triangles: Substitution[] = [];

  protected constructor(matrix: SparseMatrix, options: FactorOptions, factor: Factor) {
    requireSquare(matrix);
    this.precision = options.precision ?? matrix.precision;
    this.#matrix = matrix;
    this.#factor = factor;
  }

  /** Factors anew. If that fails, the earlier factors stay. */
  async update(): Promise<void> {
    const factors = await setUpTogether(this.#matrix, async () => {
      const matrix = squarePart(await this.#matrix.read());
      requireFinite(matrix);
      return this.#factor(matrix);
    });
    const triangles = factors.map(
      (triangle) => new Substitution(this.#matrix.device, this.precision, triangle),
    );
    this.dispose();
    this.#triangles = triangles;
  }

  apply(r: DeviceArray, z: DeviceArray): void {
    requireVector("r", r, this.#matrix.rows, this.precision);
    requireVector("z", z, this.#matrix.rows, this.precision);
    for (const [at, triangle] of this.#triangles.entries()) triangle.solve(at === 0 ? r : z, z);
  }

  dispose(): void {
    for (const triangle of this.#triangles) triangle.dispose();
  }

  protected async factored(): Promise<this> {
    await this.update();
    return this;
  }
}

/** ILU(0): L U equals A wherever A has an entry. */
export class IncompleteLU extends TriangularPreconditioner {
  static async create(matrix: SparseMatrix, options: FactorOptions = {}): Promise<IncompleteLU> {
    return new IncompleteLU(matrix, options, incompleteLU).factored();
  }
}

/** IC(0), for a symmetric positive definite matrix. */
export class IncompleteCholesky extends TriangularPreconditioner {
  static async create(
    matrix: SparseMatrix,
    options: FactorOptions = {},
  ): Promise<IncompleteCholesky> {
    return new IncompleteCholesky(matrix, options, (host) => {
      requireSymmetric(host, matrix.precision === "f32" ? 1e-5 : undefined);
      return incompleteCholesky(host);
    }).factored();
  }
}

/** ILUT: an incomplete LU that keeps the largest entries, wherever they fall. */
export class ThresholdLU extends TriangularPreconditioner {
  static async create(
    matrix: SparseMatrix,
    options: FactorOptions & Dropping = {},
  ): Promise<ThresholdLU> {
    const { dropTolerance = 1e-4, fill = 10 } = options;
    requireCount("fill", fill, 0);
    if (!(dropTolerance >= 0 && dropTolerance < 1)) {
      throw new RangeError(`dropTolerance must lie from 0 up to 1, not ${dropTolerance}`);
    }
    const factor: Factor = (host) => thresholdLU(host, { dropTolerance, fill });
    return new ThresholdLU(matrix, options, factor).factored();
  }
}

/** M = D / ω + L: a forward sweep of SOR. The `relaxation` ω is 1 by default: Gauss-Seidel. */
export class SorPreconditioner extends TriangularPreconditioner {
  static async create(
    matrix: SparseMatrix,
    options: FactorOptions & { readonly relaxation?: number } = {},
  ): Promise<SorPreconditioner> {
    const { relaxation = 1 } = options;
    if (!(relaxation > 0 && relaxation < 2)) {
      throw new RangeError(`relaxation must lie between 0 and 2, not ${relaxation}`);
    }
    return new SorPreconditioner(matrix, options, (host) => {
      const diagonal = diagonalOf(host).map((value) => value / relaxation);
      if (diagonal.includes(0)) throw zeroPivot(diagonal.indexOf(0));
      return [triangleOf(host, "lower", diagonal)];
    }).factored();
  }
}
