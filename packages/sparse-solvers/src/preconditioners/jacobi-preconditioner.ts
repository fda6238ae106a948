import type { DeviceArray, KernelArray, Resource } from "@tenel/device";
import type { Operator, Preconditioner } from "../operator.ts";

const invert = (i: number, { scaling }: Record<string, KernelArray>): void => {
  scaling[i] = scaling[i] !== 0 ? 1 / scaling[i] : 1;
};

const scale = (i: number, { scaling, r, z }: Record<string, KernelArray>): void => {
  z[i] = scaling[i] * r[i];
};

/** M = diag(A). A row with a zero on the diagonal is left unscaled. */
export class JacobiPreconditioner implements Preconditioner, Resource {
  /** 1 / diag(A). A kernel that assembles the matrix may write it, in place of `update`. */
  readonly scaling: DeviceArray;
  readonly #operator: Operator;

  constructor(operator: Operator) {
    if (!operator.diagonal) {
      throw new RangeError("Jacobi preconditioning needs an operator with a diagonal() method");
    }
    this.#operator = operator;
    this.scaling = operator.device.allocate(operator.precision, operator.rows);
    this.update();
  }

  update(): void {
    const { scaling } = this;
    this.#operator.diagonal?.(scaling);
    scaling.device.parallelFor(scaling.length, invert, { scaling });
  }

  apply(r: DeviceArray, z: DeviceArray): void {
    const { scaling } = this;
    scaling.device.parallelFor(scaling.length, scale, { scaling, r, z });
  }

  dispose(): void {
    this.scaling.dispose();
  }
}
