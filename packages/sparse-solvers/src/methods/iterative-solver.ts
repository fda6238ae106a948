import { fill, Reduction } from "@tenel/containers";
import { type DeviceArray, firstRows, type KernelArray, Owner, type Resource } from "@tenel/device";
import { SparseMatrix } from "../matrices/sparse-matrix.ts";
import { type Operator, type Preconditioner, type Product, requireVector } from "../operator.ts";
import { OtherPrecision } from "../preconditioners/other-precision.ts";
import { requireCount, requireSquare } from "../solver-error.ts";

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
 * Why a solve ended. `stagnation`: restarts no longer lower the true residual. `breakdown`: the
 * method would divide by zero, even after restarts. `divergence`: a stationary method blew up.
 */
export type StopReason =
  "converged" | "iteration-limit" | "stagnation" | "breakdown" | "divergence" | "non-finite";

export interface SolveResult {
  readonly converged: boolean;
  readonly reason: StopReason;
  readonly iterations: number;
  /** ‖b - A x‖ / ‖b‖, computed anew from the x that is returned. */
  readonly residual: number;
}

/** Solves systems with one operator. */
export interface Solver extends Resource {
  readonly operator: Operator;
  /**
   * Improves the guess in `x` until A x = b. Ghosts that another rank fills end up with its values,
   * and others are left alone. All ranks must solve together, and get the same result.
   */
  solve(b: DeviceArray, x: DeviceArray): Promise<SolveResult>;
}

/** A stretch of iterations that starts from the true residual. */
export interface Run {
  /** Multiplies both factors of a dot product, so that squares neither overflow nor vanish. */
  readonly scale: number;
  /** The squared, scaled residual at the start, and that at which to stop. */
  readonly square: number;
  readonly goal: number;
  /** The most iterations to take. */
  readonly limit: number;
}

/** `restart`: the method has used up its memory. `done`: it met the goal or the limit. */
export type Ending = "done" | "restart" | "breakdown" | "divergence";

export interface RunResult {
  readonly iterations: number;
  readonly ending: Ending;
}

export function checkTolerance(tolerance: number): void {
  if (tolerance > 0 && tolerance < 1) return;
  throw new RangeError(`tolerance must lie between 0 and 1, not ${tolerance}`);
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

/** In so few rows, a residual that is all rounding can come out as zero by luck. */
const luckyRows = 1000;

interface Nudge {
  readonly x: KernelArray;
  readonly nudged: KernelArray;
  readonly factor: number;
}

const nudgeKernel = (i: number, { x, nudged, factor }: Nudge): void => {
  nudged[i] = x[i] * factor;
};

/** Restarts, stopping and the true residual, for every method. A solve allocates nothing. */
export abstract class IterativeSolver implements Solver {
  readonly operator: Operator;
  protected readonly preconditioner: Preconditioner | undefined;
  protected readonly r: DeviceArray;
  /** r · r and r · (scaling r) of the true residual, and later the method's own two sums. */
  protected readonly sums: DeviceArray;
  /** The rows of the ranks before this one, and of all ranks. Known from the first solve on. */
  protected extent = { before: 0, total: -1 };
  readonly #norms: Reduction<readonly ["sum", "sum", "sum", "normMax"]>;
  readonly #tolerance: number;
  readonly #absoluteTolerance: number;
  readonly #maxIterations: number;
  readonly #owner = new Owner();
  readonly #nudged: DeviceArray | undefined;
  #scale = 1;

  constructor(operator: Operator, options: SolverOptions = {}) {
    const { device, precision, rows } = operator;
    const { tolerance = precision === "f64" ? 1e-8 : 1e-5, maxIterations = 10_000 } = options;
    requireSquare(operator);
    checkTolerance(tolerance);
    const { absoluteTolerance = 0 } = options;
    if (!(absoluteTolerance >= 0 && Number.isFinite(absoluteTolerance))) {
      throw new RangeError(
        `absoluteTolerance must be a number from 0 up, not ${absoluteTolerance}`,
      );
    }
    requireCount("maxIterations", maxIterations, 0);
    this.operator = operator;
    const { preconditioner } = options;
    const isForeign = preconditioner?.precision && preconditioner.precision !== precision;
    this.preconditioner = isForeign
      ? this.#owner.own(new OtherPrecision(operator, preconditioner))
      : preconditioner;
    this.#tolerance = tolerance;
    this.#absoluteTolerance = absoluteTolerance;
    this.#maxIterations = maxIterations;
    this.r = this.allocate(rows);
    this.sums = this.allocate(4);
    this.#nudged = rows <= luckyRows ? this.allocate(operator.columns) : undefined;
    this.#norms = this.#owner.own(
      new Reduction(device, precision, ["sum", "sum", "sum", "normMax"]),
    );
  }

  async solve(b: DeviceArray, x: DeviceArray): Promise<SolveResult> {
    const { rows, columns, precision } = this.operator;
    requireVector("b", b, rows, precision);
    requireVector("x", x, columns, precision);
    if (b === x) throw new RangeError("b and x are the same array; use two");
    if (this.extent.total < 0) {
      const { communicator } = this.operator.device;
      const starts = await firstRows(communicator, rows);
      this.extent = { before: starts[communicator.rank], total: starts[communicator.size] };
    }
    let { square, reference } = await this.#start(b, x);
    const floor = (this.#scale * this.#absoluteTolerance) ** 2;
    const goal = Math.max(this.#tolerance ** 2 * reference, floor);
    let iterations = 0;
    const stop = (reason: StopReason): SolveResult => {
      const residual = square === 0 ? 0 : Math.sqrt(square / reference);
      return { converged: reason === "converged", reason, iterations, residual };
    };

    let ending: Ending = "done";
    for (let best = Infinity, fruitless = 0; ; ) {
      if (ending === "divergence") return stop(ending);
      if (!Number.isFinite(square + reference)) return stop("non-finite");
      if (square <= goal) {
        const noise = iterations > 0 ? await this.#noise(b, x) : 0;
        if (noise <= Math.max(1e4 * goal, 1e-8 * reference)) return stop("converged");
        square = noise;
        return stop("stagnation");
      }
      if (iterations >= this.#maxIterations) return stop("iteration-limit");
      if (square < best * (ending === "restart" ? 0.99 : 0.5)) {
        best = square;
        if (ending === "restart") fruitless = 0;
      } else if (++fruitless >= fruitlessRestarts) {
        return stop(ending === "breakdown" ? ending : "stagnation");
      }
      const limit = this.#maxIterations - iterations;
      const result = await this.run(x, { scale: this.#scale, square, goal, limit });
      iterations += result.iterations;
      ending = result.ending;
      [square] = await this.#measure(b, x);
    }
  }

  dispose(): void {
    this.#owner.dispose();
  }

  /** Improves x, whose residual is in `r`. */
  protected abstract run(x: DeviceArray, run: Run): Promise<RunResult>;

  protected own<T extends Resource>(resource: T): T {
    return this.#owner.own(resource);
  }

  protected allocate(length: number): DeviceArray {
    return this.#owner.own(this.operator.device.allocate(this.operator.precision, length));
  }

  /**
   * The product A x for the next kernel, which is to store it, or what it makes of it, in y. To
   * overlap the exchange would take that kernel apart, and cost two more passes over a vector.
   */
  protected async product(
    x: DeviceArray,
    y: DeviceArray,
  ): Promise<{ multiply: Product["multiply"]; data: never }> {
    const { byRow } = this.operator;
    if (!byRow) {
      await this.multiplyInto(x, y);
      return { multiply: stored, data: y as never };
    }
    await this.operator.exchangeGhosts?.(x);
    return { multiply: byRow.multiply, data: byRow.data as never };
  }

  /** y = A x, with the ghosts of x filled first. */
  protected async multiplyInto(x: DeviceArray, y: DeviceArray): Promise<void> {
    const { operator } = this;
    if (operator instanceof SparseMatrix && operator.links) return operator.applyAcrossRanks(x, y);
    await operator.exchangeGhosts?.(x);
    operator.apply(x, y);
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

  /**
   * The squared residual after changes in the last digits of x. It is large where x has grown so
   * far along a null vector that its residual is only rounding.
   */
  async #noise(b: DeviceArray, x: DeviceArray): Promise<number> {
    const nudged = this.#nudged;
    if (!nudged || this.extent.total > luckyRows) return 0;
    let largest = 0;
    for (const digits of [3, -5, 7]) {
      const factor = 1 + digits * (x.type === "f64" ? 2 ** -52 : 2 ** -23);
      x.device.parallelFor(x.length, nudgeKernel, { x, nudged, factor });
      largest = Math.max(largest, (await this.#measure(b, nudged))[0]);
    }
    return largest;
  }

  async #measure(b: DeviceArray, x: DeviceArray): Promise<number[]> {
    const { r, sums, operator } = this;
    const scaling = this.preconditioner?.scaling;
    const args = { product: await this.product(x, r), b, x, r, scaling, scale: this.#scale };
    await this.#norms.into(sums, operator.rows, residualKernel, args, operator.byRow?.launch);
    return [...(await sums.read())];
  }
}
