import { Reduction } from "@tenel/containers";
import {
  type Device,
  type DeviceArray,
  type KernelArray,
  Owner,
  type Precision,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { ConjugateGradient, type SolveResult, type SolverOptions } from "@tenel/sparse-solvers";
import type { Boundary } from "../boundary.ts";
import { checkField } from "../check-field.ts";
import { type DiffusionCoefficients, DiffusionCycle } from "./diffusion-cycle.ts";
import { type Boundaries, sidesOf } from "./levels.ts";

export interface GeometricMultigridOptions extends Omit<SolverOptions, "preconditioner"> {
  readonly boundaries: Boundaries;
  /** Of the fields. By default the device's. */
  readonly precision?: Precision;
}

interface Shift {
  target: KernelArray;
  source: KernelArray;
  sum: KernelArray;
}

const element = (i: number, { source }: { source: KernelArray }): number => source[i];
const subtractMean = (i: number, { target, source, sum }: Shift): void => {
  target[i] = source[i] - sum[0] / source.length;
};

/**
 * Solves a u - div(b grad u) = f on a grid of any shape, to second order, by conjugate gradients
 * with a V-cycle as the preconditioner. It starts out as -Δu = f.
 */
export class GeometricMultigrid {
  readonly grid: Grid;
  readonly precision: Precision;
  readonly #device: Device;
  readonly #owner = new Owner();
  readonly #sides: Boundary[][];
  readonly #cycle: DiffusionCycle;
  readonly #solver: ConjugateGradient;
  readonly #summation: Reduction<"accurateSum">;
  readonly #sum: DeviceArray;
  readonly #balanced: DeviceArray;
  #isSingular = false;

  constructor(device: Device, grid: Grid, options: GeometricMultigridOptions) {
    const { boundaries, precision = device.precision, ...stopping } = options;
    const owner = this.#owner;
    const sides = sidesOf(boundaries, grid.dimension);
    this.grid = grid;
    this.precision = precision;
    this.#device = device;
    this.#sides = sides;
    const operator = {
      device,
      precision,
      rows: grid.size,
      columns: grid.size,
      apply: (x: DeviceArray, y: DeviceArray) => this.#cycle.multiply(x, y),
    };
    const preconditioner = {
      update: () => {},
      apply: (r: DeviceArray, z: DeviceArray) => this.#cycle.run(r, z),
    };
    this.#solver = owner.own(
      new ConjugateGradient(operator, { maxIterations: 200, ...stopping, preconditioner }),
    );
    this.#cycle = new DiffusionCycle(device, owner, grid, { sides, precision, sweeps: 2 });
    this.#summation = owner.own(new Reduction(device, precision, "accurateSum"));
    this.#sum = owner.own(device.allocate(precision, 1));
    this.#balanced = owner.own(device.allocate(precision, grid.size));
    this.setCoefficients({ a: 0, b: 1 });
  }

  /** Copies the coefficients to every level. It is queued, and cheap enough for each time step. */
  setCoefficients({ a, b }: DiffusionCoefficients): void {
    this.#check({ a, b });
    this.#cycle.setCoefficients({ a, b });
    this.#isSingular = a === 0 && !this.#sides.flat().includes("dirichlet");
  }

  /**
   * Improves the guess in `u`. If `a` is the number 0 and no side is `dirichlet`, the equation is
   * solved for f less its mean, and u gets a mean of zero.
   */
  async solve(f: DeviceArray, u: DeviceArray): Promise<SolveResult> {
    checkField("f", f, this.grid.size, this.precision);
    checkField("u", u, this.grid.size, this.precision);
    if (!this.#isSingular) return this.#solver.solve(f, u);
    await this.#subtractMean(this.#balanced, f);
    const result = await this.#solver.solve(this.#balanced, u);
    await this.#subtractMean(u, u);
    return result;
  }

  dispose(): void {
    this.#owner.dispose();
  }

  #check({ a, b }: DiffusionCoefficients): void {
    const { size, shape, dimension } = this.grid;
    if (typeof a !== "number") checkField("a", a, size, this.precision);
    else if (!(a >= 0 && a < Infinity)) throw new RangeError(`a must be 0 or more, not ${a}`);
    if (typeof b === "number") {
      if (!(b > 0 && b < Infinity)) throw new RangeError(`b must be positive, not ${b}`);
    } else if ("device" in b) {
      checkField("b", b, size, this.precision);
    } else {
      const lengths = shape.map((sites) => size + size / sites);
      const fits = (faces: DeviceArray, axis: number): boolean =>
        faces.length === lengths[axis] && faces.type === this.precision;
      if (b.length === dimension && b.every(fits)) return;
      throw new RangeError(
        `b on faces must be ${this.precision} arrays of lengths ${lengths.join(", ")}: ` +
          "one for each axis, with one more face than sites along it",
      );
    }
  }

  async #subtractMean(target: DeviceArray, source: DeviceArray): Promise<void> {
    await this.#summation.into(this.#sum, source.length, element, { source });
    this.#device.parallelFor(source.length, subtractMean, { target, source, sum: this.#sum });
  }
}
