import { fill, Reduction } from "@tenel/containers";
import { type DeviceArray, type KernelArray, Owner, type Resource } from "@tenel/device";
import { type Operator, type Preconditioner, type Product, requireVector } from "./operator.ts";

export interface SolverOptions {
  readonly preconditioner?: Preconditioner;
  /** Of ‖b - A x‖ / ‖b‖. By default 1e-8 in f64 and 1e-5 in f32. */
  readonly tolerance?: number;
  /** A ‖b - A x‖ that is small enough, whatever b is. 0 by default. */
  readonly absoluteTolerance?: number;
  /** 10,000 by default. */
  readonly maxIterations?: number;
}

/**
 * Why a solve ended. `stagnation`: rounding keeps the true residual above the tolerance.
 * `breakdown`: the method would divide by zero, even after restarts.
 */
export type StopReason =
  "converged" | "iteration-limit" | "stagnation" | "breakdown" | "non-finite";

export interface SolveResult {
  readonly converged: boolean;
  readonly reason: StopReason;
  readonly iterations: number;
  /** ‖b - A x‖ / ‖b‖, computed anew from the x that is returned. */
  readonly residual: number;
}

/** Solves systems with one operator. */
export interface Solver extends Resource {
  /** Improves the guess in `x` until A x = b. Ghost elements of `x` are left alone. */
  solve(b: DeviceArray, x: DeviceArray): Promise<SolveResult>;
}

/** What the kernels of an iteration share. */
export interface Pass {
  /** Multiplies both factors of a dot product, so that squares neither overflow nor vanish. */
  readonly scale: number;
  /** The squared, scaled residual at which iterations no longer move. */
  readonly goal: number;
  /** Whether the method starts, or starts again, from the true residual: 1 or 0. */
  readonly isFirst: number;
}

/** The state of a method's own recurrence. */
export interface Progress {
  /** The squared, scaled residual. */
  readonly square: number;
  readonly isBrokenDown: boolean;
}

interface Residual {
  readonly product: Product;
  readonly b: KernelArray;
  readonly x: KernelArray;
  readonly r: KernelArray;
  readonly scaling: KernelArray | undefined;
  readonly scale: number;
}

const residualKernel = (i: number, { product, b, x, r, scaling, scale }: Residual): number[] => {
  const given = b[i];
  const residual = given - product.multiply(i, x, product.data as never);
  r[i] = residual;
  const square = (scale * residual) ** 2;
  return [square, scaling ? square * scaling[i] : square, (scale * given) ** 2, Math.abs(given)];
};

/** Stands in for the row product of an operator that has already written its whole result. */
const stored = (row: number, _: KernelArray, result: KernelArray): number => result[row];

const fruitlessRestarts = 2;

/** Restarts, stopping and the true residual, for every Krylov method. A solve allocates nothing. */
export abstract class KrylovSolver implements Solver {
  protected readonly operator: Operator;
  protected readonly preconditioner: Preconditioner | undefined;
  protected readonly r: DeviceArray;
  /** r · r and r · (scaling r) of the true residual, and later the method's own two sums. */
  protected readonly sums: DeviceArray;
  protected readonly reduction: Reduction<readonly ["sum", "sum"]>;
  readonly #norms: Reduction<readonly ["sum", "sum", "sum", "normMax"]>;
  readonly #tolerance: number;
  readonly #absoluteTolerance: number;
  readonly #maxIterations: number;
  readonly #owner = new Owner();
  #scale = 1;

  constructor(operator: Operator, options: SolverOptions = {}) {
    const { device, precision, rows, columns, ghostColumns = 0 } = operator;
    const { tolerance = precision === "f64" ? 1e-8 : 1e-5, maxIterations = 10_000 } = options;
    if (rows !== columns - ghostColumns) {
      throw new RangeError(`a ${rows} × ${columns - ghostColumns} matrix is not square`);
    }
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new RangeError(`tolerance must lie between 0 and 1, not ${tolerance}`);
    }
    const { absoluteTolerance = 0 } = options;
    if (!(absoluteTolerance >= 0 && Number.isFinite(absoluteTolerance))) {
      throw new RangeError(
        `absoluteTolerance must be a number from 0 up, not ${absoluteTolerance}`,
      );
    }
    if (!Number.isInteger(maxIterations) || maxIterations < 0) {
      throw new RangeError(`maxIterations must be a whole number from 0 up, not ${maxIterations}`);
    }
    this.operator = operator;
    this.preconditioner = options.preconditioner;
    this.#tolerance = tolerance;
    this.#absoluteTolerance = absoluteTolerance;
    this.#maxIterations = maxIterations;
    this.r = this.allocate(rows);
    this.sums = this.allocate(4);
    this.reduction = this.#owner.own(new Reduction(device, precision, ["sum", "sum"]));
    this.#norms = this.#owner.own(
      new Reduction(device, precision, ["sum", "sum", "sum", "normMax"]),
    );
  }

  async solve(b: DeviceArray, x: DeviceArray): Promise<SolveResult> {
    const { device, rows, columns, precision } = this.operator;
    requireVector("b", b, rows, precision);
    requireVector("x", x, columns, precision);
    if (b === x) throw new RangeError("b and x are the same array; use two");
    // Waiting for a GPU costs more than a few spare iterations.
    const checkEvery = device.backend === "webgpu" ? 8 : 1;
    let { square, reference } = await this.#start(b, x);
    const floor = (this.#scale * this.#absoluteTolerance) ** 2;
    const goal = Math.max(this.#tolerance ** 2 * reference, floor);
    let iterations = 0;
    const stop = (reason: StopReason): SolveResult => {
      const residual = square === 0 ? 0 : Math.sqrt(square / reference);
      return { converged: reason === "converged", reason, iterations, residual };
    };

    for (let best = Infinity, fruitless = 0, isBrokenDown = false; ; ) {
      if (!Number.isFinite(square + reference)) return stop("non-finite");
      if (square <= goal) return stop("converged");
      if (iterations >= this.#maxIterations) return stop("iteration-limit");
      if (square < best / 2) best = square;
      else if (++fruitless >= fruitlessRestarts) {
        return stop(isBrokenDown ? "breakdown" : "stagnation");
      }
      for (let taken = 0; iterations < this.#maxIterations; ) {
        await this.iterate(x, { scale: this.#scale, goal, isFirst: taken === 0 ? 1 : 0 });
        iterations++;
        if (++taken % checkEvery !== 0) continue;
        const progress = await this.progress();
        const isOver = progress.square <= goal || !Number.isFinite(progress.square);
        isBrokenDown = !isOver && progress.isBrokenDown;
        if (isOver || isBrokenDown) break;
      }
      [square] = await this.#measure(b, x);
    }
  }

  dispose(): void {
    this.#owner.dispose();
  }

  /** Queues one iteration. It waits only in a distributed run. */
  protected abstract iterate(x: DeviceArray, pass: Pass): Promise<void>;

  protected abstract progress(): Promise<Progress>;

  protected allocate(length: number): DeviceArray {
    return this.#owner.own(this.operator.device.allocate(this.operator.precision, length));
  }

  /** The product A x for the next kernel, which is to store it, or what it makes of it, in y. */
  protected product(
    x: DeviceArray,
    y: DeviceArray,
  ): { multiply: Product["multiply"]; data: never } {
    const { byRow } = this.operator;
    if (byRow) return { multiply: byRow.multiply, data: byRow.data as never };
    this.operator.apply(x, y);
    return { multiply: stored, data: y as never };
  }

  /** The first residual, with a scale that suits b. */
  async #start(b: DeviceArray, x: DeviceArray): Promise<{ square: number; reference: number }> {
    let [square, , reference, largest] = await this.#measure(b, x);
    const scaled = largest * this.#scale;
    if (largest === 0 ? square !== 0 : scaled < 1e-4 || scaled > 1e4) {
      // A power of two changes no rounding, so results do not depend on earlier solves.
      const limit = this.operator.precision === "f64" ? 1020 : 124;
      const exponent = Math.max(-limit, Math.min(limit, -Math.round(Math.log2(largest))));
      if (largest === 0) fill(x.view(0, b.length), 0);
      else this.#scale = 2 ** exponent;
      [square, , reference] = await this.#measure(b, x);
    }
    return { square, reference };
  }

  async #measure(b: DeviceArray, x: DeviceArray): Promise<number[]> {
    const { r, sums, operator } = this;
    const scaling = this.preconditioner?.scaling;
    const args = { product: this.product(x, r), b, x, r, scaling, scale: this.#scale };
    await this.#norms.into(sums, operator.rows, residualKernel, args, operator.byRow?.launch);
    return [...(await sums.read())];
  }
}
