import {
  type Argument,
  type Device,
  type DeviceArray,
  int,
  Owner,
  type Precision,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { type Boundary, perAxis } from "../boundary.ts";
import { checkField } from "../check-field.ts";
import { axisEigenvalues, integerTable, realTable } from "./axis-tables.ts";
import { analyseLines, filterLines, type Pass, synthesiseLines } from "./pass-kernels.ts";
import { planPass } from "./pass-plan.ts";
import { factorise, spectralSize } from "./sizes.ts";

export interface SpectralOptions {
  /** For all axes, or for each. */
  readonly boundaries: Boundary | readonly Boundary[];
  /**
   * Whose eigenvalues the symbol gets: those of the true Laplacian, |k|² (Fourier collocation), or
   * of the stencil with 3, 5 or 7 points, Σ (2 sin(k h / 2) / h)².
   */
  readonly laplacian: "exact" | "second-order";
  /** Of the fields. By default the device's. */
  readonly precision?: Precision;
}

interface Launch {
  readonly range: readonly [number, number];
  readonly pass: Argument<Pass>;
}

/**
 * Applies g(-Δ) to fields on a grid, by a Fourier, cosine or sine transform along each axis. With
 * g(λ) = 1 / (1 + τ λ) it solves u - τ Δu = f, and with g(λ) = -λ it takes the Laplacian.
 */
export class SpectralSolver {
  readonly grid: Grid;
  readonly precision: Precision;
  readonly #device: Device;
  readonly #owner = new Owner();
  readonly #launches: readonly Launch[];
  readonly #across: DeviceArray;

  /** The grid's sites along each axis must be a number that `spectralSize` returns. */
  constructor(device: Device, grid: Grid, options: SpectralOptions) {
    const { laplacian, precision = device.precision } = options;
    if (laplacian !== "exact" && laplacian !== "second-order") {
      throw new RangeError(`laplacian is ${laplacian}; use "exact" or "second-order"`);
    }
    const boundaries = perAxis(options.boundaries, grid.dimension);
    const factors = grid.shape.map(factorsOf);
    this.#device = device;
    this.grid = grid;
    this.precision = precision;
    const eigenvalues = grid.shape.map((sites, axis) =>
      axisEigenvalues(sites, boundaries[axis], grid.spacing, laplacian === "exact"),
    );
    const [, y = [0], z = [0]] = eigenvalues;
    const across = z.flatMap((alongZ) => y.map((alongY) => alongY + alongZ));
    this.#across = this.#owner.own(device.upload(precision, across));
    const plans = grid.shape.map((_, axis) => planPass(device, grid, axis, precision));
    const room = Math.max(...plans.map(({ scratchLength }) => scratchLength));
    const scratch = this.#owner.own(device.allocate(precision, room));
    this.#launches = plans.map(({ range, layout }, axis) => {
      const integers = integerTable(grid.shape[axis], boundaries[axis], factors[axis]);
      const reals = realTable(boundaries[axis], eigenvalues[axis]);
      const tables = {
        length: int(grid.shape[axis]),
        stages: int(factors[axis].length),
        integers: this.#owner.own(device.upload("i32", integers)),
        reals: this.#owner.own(device.upload(precision, reals)),
      };
      return { range, pass: { ...layout, axis: tables, scratch } };
    });
  }

  /**
   * target = symbol(-Δ) source, queued like any launch. Both hold one value for each site, with x
   * fastest, and may be the same array. The symbol is kernel code: it gets an eigenvalue of -Δ, in
   * 1/m², and the parameters, whose numbers can change without compiling again. Unless an axis is
   * `dirichlet`, the constant field has the eigenvalue 0 exactly.
   */
  apply<Parameters>(
    target: DeviceArray,
    source: DeviceArray,
    symbol: (eigenvalue: number, parameters: Parameters) => number,
    parameters: NoInfer<Argument<Parameters>>,
  ): void {
    checkField("the target", target, this.grid.size, this.precision);
    checkField("the source", source, this.grid.size, this.precision);
    const [alongX, ...others] = this.#launches;
    let from = source;
    for (const { range, pass } of others) {
      this.#device.parallelFor(range, analyseLines, { target, source: from, pass });
      from = target;
    }
    this.#device.parallelFor(alongX.range, filterLines, {
      target,
      source: from,
      pass: alongX.pass,
      symbol,
      parameters: parameters as never,
      across: this.#across,
    });
    for (const { range, pass } of others.reverse()) {
      this.#device.parallelFor(range, synthesiseLines, { target, source: target, pass });
    }
  }

  dispose(): void {
    this.#owner.dispose();
  }
}

function factorsOf(sites: number, axis: number): number[] {
  const factors = factorise(sites);
  if (factors) return factors;
  throw new RangeError(
    `the grid has ${sites} sites along ${"xyz"[axis]}, and a spectral solver needs a product of ` +
      `2s, 3s and 5s; use ${spectralSize(sites)}, as spectralSize(${sites}) gives`,
  );
}
