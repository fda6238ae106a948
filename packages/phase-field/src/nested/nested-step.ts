import { fill, Reduction } from "@tenel/containers";
import {
  type Device,
  type DeviceArray,
  type KernelArray,
  Owner,
  type Resource,
} from "@tenel/device";
import { SpectralSolver } from "@tenel/grid-solvers";
import type { Grid } from "@tenel/ndarray";
import { ConjugateGradient } from "@tenel/sparse-solvers";
import { boxOf, extentsOf, type Sides } from "../stencil.ts";
import {
  beginProduct,
  endProduct,
  findCurvature,
  findDescent,
  findPhase,
  inverseSymbol,
  moveInner,
  type NestedTerms,
  squares,
} from "./nested-kernels.ts";

/** Newton's method ends with a change of V below this, which leaves a far smaller error. */
const tolerance = 1e-6;
const mostIterations = 200;
const mostHalvings = 20;

const slopeAndSize = (i: number, it: { change: KernelArray; descent: KernelArray }): number[] => [
  it.change[i] * it.descent[i],
  it.change[i],
];

/**
 * One step of the nested scheme. The paper seeks a saddle point in three fields; we minimise J of
 * `nested-kernels.ts` in one, by Newton's method with a line search, and so can use CG.
 */
export class NestedStep implements Resource {
  /** U, and the V from which the next step starts. */
  readonly phase: DeviceArray;
  readonly inner: DeviceArray;
  readonly #device: Device;
  readonly #grid: Grid;
  readonly #owner = new Owner();
  readonly #problem;
  readonly #newton: Record<"change" | "descent", DeviceArray>;
  readonly #solver: ConjugateGradient;
  readonly #squares: Reduction<["sum", "sum"]>;
  readonly #slope: Reduction<["sum", "normMax"]>;
  #exactness = 1;

  constructor(device: Device, grid: Grid, boundaries: Sides, terms: NestedTerms) {
    const owner = this.#owner;
    const box = boxOf(grid, boundaries);
    const spectral = owner.own(
      new SpectralSolver(device, grid, { boundaries, laplacian: "second-order" }),
    );
    const [phase, inner, curvature, dual, change, descent, image] = Array.from({ length: 7 }, () =>
      owner.own(device.allocate("f64", grid.size)),
    );
    this.phase = phase;
    this.inner = inner;
    this.#device = device;
    this.#grid = grid;
    this.#problem = { ...terms, box, phase, inner, curvature, dual };
    this.#newton = { change, descent };
    const apply = (source: DeviceArray, target: DeviceArray): void => {
      const product = { ...this.#problem, source, image, target, exactness: this.#exactness };
      device.parallelFor(extentsOf(grid), beginProduct, product);
      device.parallelFor(extentsOf(grid), endProduct, product);
    };
    const preconditioner = {
      update: () => {},
      apply: (r: DeviceArray, z: DeviceArray) => spectral.apply(z, r, inverseSymbol, terms),
    };
    this.#solver = owner.own(
      new ConjugateGradient(
        { device, precision: "f64", rows: grid.size, columns: grid.size, apply },
        { preconditioner, tolerance: 1e-3, maxIterations: 1000 },
      ),
    );
    this.#squares = owner.own(new Reduction(device, "f64", ["sum", "sum"]));
    this.#slope = owner.own(new Reduction(device, "f64", ["sum", "normMax"]));
  }

  /** Advances U, and gives the number of iterations; or nothing, with U as it was, if they fail. */
  async advance(): Promise<number | undefined> {
    const { size } = this.#grid;
    let cost = await this.#cost();
    for (let iterations = 1; iterations <= mostIterations; iterations++) {
      const { slope, largest } = await this.#findChange();
      const isLast = largest <= tolerance;
      let length = 1;
      this.#move(length);
      let next = await this.#cost();
      if (isLast) {
        this.#device.parallelFor(size, findPhase, this.#problem);
        return iterations;
      }
      // Armijo's rule, but for the rounding of J.
      for (let halvings = 0; !(next <= cost * (1 + 1e-12) - 1e-4 * length * slope); halvings++) {
        if (halvings === mostHalvings) return undefined;
        length /= 2;
        this.#move(-length);
        next = await this.#cost();
      }
      cost = next;
    }
    return undefined;
  }

  /** Σ G(V)² */
  async curvatureSquares(): Promise<number> {
    return (await this.#sums())[1];
  }

  dispose(): void {
    this.#owner.dispose();
  }

  /** Newton's change of V, or that of Gauss and Newton where the first does not lead downhill. */
  async #findChange(): Promise<{ slope: number; largest: number }> {
    const { change, descent } = this.#newton;
    const args = { ...this.#problem, target: descent };
    this.#device.parallelFor(extentsOf(this.#grid), findDescent, args);
    for (this.#exactness = 1; ; this.#exactness = 0) {
      fill(change, 0);
      const { converged } = await this.#solver.solve(descent, change);
      const [slope, largest] = await this.#slope.read(change.length, slopeAndSize, this.#newton);
      if ((converged && slope >= 0) || this.#exactness === 0) return { slope, largest };
    }
  }

  #move(by: number): void {
    const args = { ...this.#problem, change: this.#newton.change, by };
    this.#device.parallelFor(this.#grid.size, moveInner, args);
  }

  /** J */
  async #cost(): Promise<number> {
    const [remainders, curvatures] = await this.#sums();
    return (remainders + this.#problem.outerStep * curvatures) / 2;
  }

  /** It also brings G and P up to date. */
  #sums(): Promise<readonly number[]> {
    this.#device.parallelFor(extentsOf(this.#grid), findCurvature, this.#problem);
    return this.#squares.read(this.#grid.size, squares, this.#problem);
  }
}
