import { copy, fill, Reduction } from "@tenel/containers";
import {
  type Device,
  type DeviceArray,
  int,
  type KernelArray,
  Owner,
  type Precision,
} from "@tenel/device";
import type { Grid } from "@tenel/ndarray";
import { ConjugateGradient, type SolveResult, type SolverOptions } from "@tenel/sparse-solvers";
import type { Boundary } from "../boundary.ts";
import { checkField } from "../check-field.ts";
import { diffusion, sampleFaces } from "./diffusion-kernels.ts";
import { type Boundaries, buildLevels, type Level, sidesOf } from "./levels.ts";
import { extentsOf } from "./transfer.ts";
import { allocateFields, VCycle } from "./v-cycle.ts";

export interface GeometricMultigridOptions extends Omit<SolverOptions, "preconditioner"> {
  readonly boundaries: Boundaries;
  /** Of the fields. By default the device's. */
  readonly precision?: Precision;
}

/** Of a u - div(b grad u). */
export interface DiffusionCoefficients {
  /** Not negative: a constant, or a value for each site. */
  readonly a: number | DeviceArray;
  /**
   * Positive: a constant; a value for each site, of which faces take the harmonic mean; or for each
   * axis the values on the faces normal to it, which are one more than the sites along that axis.
   * The last face of a periodic axis is not read.
   */
  readonly b: number | DeviceArray | readonly DeviceArray[];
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
  readonly #levels: readonly Level[];
  readonly #coefficients: readonly { a: DeviceArray; b: DeviceArray[] }[];
  readonly #cycle: VCycle;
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
      apply: (x: DeviceArray, y: DeviceArray) => this.#cycle.apply([y], [x], this.#coefficients),
    };
    const preconditioner = {
      update: () => {},
      apply: (r: DeviceArray, z: DeviceArray) => {
        fill(z, 0);
        this.#cycle.run({ unknowns: [z], sources: [r] }, this.#coefficients);
      },
    };
    this.#solver = owner.own(
      new ConjugateGradient(operator, { maxIterations: 200, ...stopping, preconditioner }),
    );
    const levels = buildLevels(device, owner, grid, { sides, precision });
    this.#levels = levels;
    this.#coefficients = levels.map(({ shape, size }) => {
      const faces = sides.map((_, axis) => size + size / shape[axis]);
      const [a, ...b] = allocateFields(device, owner, precision, [size, ...faces]);
      return { a, b, shape: shape.map(int) };
    });
    const settings = { levels, equations: diffusion, unknowns: 1, sweeps: 2, isLinear: true };
    this.#cycle = new VCycle(device, owner, { ...settings, precision });
    this.#summation = owner.own(new Reduction(device, precision, "accurateSum"));
    this.#sum = owner.own(device.allocate(precision, 1));
    this.#balanced = owner.own(device.allocate(precision, grid.size));
    this.setCoefficients({ a: 0, b: 1 });
  }

  /** Copies the coefficients to every level. It is queued, and cheap enough for each time step. */
  setCoefficients({ a, b }: DiffusionCoefficients): void {
    this.#check({ a, b });
    const [finest] = this.#coefficients;
    if (typeof a === "number") fill(finest.a, a);
    else copy(finest.a, a);
    for (const [normal, target] of finest.b.entries()) {
      if (typeof b === "number") fill(target, b);
      else this.#sampleFaces(target, b, normal);
    }
    for (const [depth, coarse] of this.#coefficients.slice(1).entries()) {
      const fine = this.#coefficients[depth];
      this.#cycle.restrict([coarse.a], [fine.a], depth);
      for (const [normal, faces] of coarse.b.entries()) {
        this.#cycle.restrict([faces], [fine.b[normal]], depth, normal);
      }
    }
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

  #sampleFaces(target: DeviceArray, b: DeviceArray | readonly DeviceArray[], normal: number): void {
    const { shape } = this.#levels[0];
    const [nx, ny, nz] = extentsOf(shape, normal);
    this.#device.parallelFor([nx, ny, nz], sampleFaces, {
      target,
      source: "device" in b ? b : b[normal],
      isOnFaces: !("device" in b),
      isPeriodic: this.#sides[normal][0] === "periodic",
      normal: int(normal),
      shape: shape.map(int),
    });
  }

  async #subtractMean(target: DeviceArray, source: DeviceArray): Promise<void> {
    await this.#summation.into(this.#sum, source.length, element, { source });
    this.#device.parallelFor(source.length, subtractMean, { target, source, sum: this.#sum });
  }
}
