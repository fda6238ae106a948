import { fill } from "@tenel/containers";
import { type Argument, type DeviceArray, int, type KernelArray } from "@tenel/device";
import { allocateFields, type Boundary, DiffusionCycle } from "@tenel/grid-solvers";
import { Grid } from "@tenel/ndarray";
import { ConjugateGradient } from "@tenel/sparse-solvers";
import type { Fluid } from "./fluid.ts";
import { ghostsOf } from "./ghosts.ts";
import type { StaggeredGrid } from "./staggered-grid.ts";
import { requireSolved, stoppingRule } from "./stopping.ts";
import * as kernels from "./viscous-kernels.ts";

/** Up to this ν Δt / h², the diagonal is a cheaper preconditioner than multigrid. */
const mildDiffusion = 2;

const scale = (i: number, { z, r, inverse }: Record<"z" | "r" | "inverse", KernelArray>): void => {
  z[i] = inverse[i] * r[i];
};

const addScaled = (i: number, args: { u: KernelArray; change: KernelArray; factor: number }) => {
  args.u[i] += args.factor * args.change[i];
};

/** The unknowns of one component, as the sites of a grid. */
interface Block {
  readonly shape: Argument<number[]>;
  readonly cycle: DiffusionCycle;
  readonly source: DeviceArray;
  readonly solution: DeviceArray;
}

/**
 * Solves c ρ u - div(μ (∇u + ∇uᵀ)) = f by conjugate gradients, for all components together. The
 * preconditioner is a V-cycle for each, down to the level on which inertia outweighs viscosity.
 */
export class ViscousSolver {
  readonly #space: StaggeredGrid;
  readonly #fluid: Fluid;
  readonly #operator: Pick<StaggeredGrid, "layout" | "weight"> &
    Pick<Fluid, "viscosity"> & { mass: DeviceArray };
  readonly #inverse: DeviceArray;
  readonly #residual: DeviceArray;
  readonly #change: DeviceArray;
  readonly #blocks: readonly Block[];
  readonly #solver: ConjugateGradient;
  #rate = 0;
  #diffusion = 0;

  constructor(space: StaggeredGrid, fluid: Fluid, tolerance: number) {
    const { device, precision, layout, weight, faces } = space;
    this.#space = space;
    this.#fluid = fluid;
    this.#operator = { layout, weight, mass: space.vector(), viscosity: fluid.viscosity };
    this.#inverse = space.vector();
    this.#residual = space.vector();
    this.#change = space.vector();
    this.#blocks = blocksOf(space);
    const fillGhosts = ghostsOf(space, "change");
    const apply = (source: DeviceArray, target: DeviceArray): void => {
      fillGhosts(source);
      device.parallelFor(faces, kernels.multiply, { ...this.#operator, source, target });
    };
    const preconditioner = {
      update: () => {},
      apply: (r: DeviceArray, z: DeviceArray) => this.#precondition(r, z),
    };
    const rows = this.#change.length;
    this.#solver = space.own(
      new ConjugateGradient(
        { device, precision, rows, columns: rows, apply },
        // What is left of the change stays far below the error of the extrapolation.
        {
          ...stoppingRule(space, tolerance),
          tolerance: Math.min(10 * tolerance, 0.1),
          preconditioner,
        },
      ),
    );
  }

  /** The greatest ν / (c h²): the square of the cells that momentum diffuses across in a step. */
  get diffusion(): number {
    return this.#diffusion;
  }

  /** Follows the fluid, and c, in 1/s. */
  update(rate: number): void {
    const { device, faces, buried, open, grid } = this.#space;
    const { density, varies, greatestKinematicViscosity } = this.#fluid;
    if (rate === this.#rate && !varies) return;
    this.#rate = rate;
    const diagonal = { inverse: this.#inverse, density, buried, rate };
    device.parallelFor(faces, kernels.setDiagonal, { ...this.#operator, ...diagonal });
    const diffusion = greatestKinematicViscosity / (rate * grid.spacing ** 2);
    this.#diffusion = diffusion;
    if (diffusion <= mildDiffusion) return;
    const blocks = this.#blocks.map(({ shape, cycle }) => ({ ...cycle.finest, shape }));
    const [x, y, z] = faces.map((count, axis) => (axis < grid.dimension ? count + 1 : 1));
    device.parallelFor([x, y, z], kernels.setBlocks, { ...this.#operator, open, blocks });
    const levels = 1 + Math.ceil(Math.log2(2 * diffusion) / 2);
    for (const { cycle } of this.#blocks) cycle.coarsen(levels);
  }

  /** Improves u, whose ghosts must be filled, and spoils them. `speed` is typical of it, in m/s. */
  async solve(forces: DeviceArray, u: DeviceArray, speed: number): Promise<void> {
    const { device, faces } = this.#space;
    const factor = this.#rate * this.#fluid.leastDensity * speed;
    const residual = { source: u, target: this.#residual, forces, scale: 1 / factor };
    device.parallelFor(faces, kernels.multiply, { ...this.#operator, ...residual });
    fill(this.#change, 0);
    requireSolved(await this.#solver.solve(this.#residual, this.#change), "velocity");
    device.parallelFor(u.length, addScaled, { u, change: this.#change, factor });
  }

  #precondition(r: DeviceArray, z: DeviceArray): void {
    const { device, faces, layout } = this.#space;
    if (this.#diffusion <= mildDiffusion) {
      device.parallelFor(r.length, scale, { z, r, inverse: this.#inverse });
      return;
    }
    const sources = this.#blocks.map(({ shape, source }) => ({ shape, values: source }));
    const solutions = this.#blocks.map(({ shape, solution }) => ({ shape, values: solution }));
    device.parallelFor(faces, kernels.toBlocks, { layout, vector: r, blocks: sources });
    for (const { cycle, source, solution } of this.#blocks) cycle.run(source, solution);
    device.parallelFor(faces, kernels.fromBlocks, { layout, vector: z, blocks: solutions });
  }
}

function blocksOf(space: StaggeredGrid): Block[] {
  const { device, precision, boundaries, grid } = space;
  const { spacing } = grid;
  return boundaries.map(([, end], normal) => {
    const shape = grid.shape.with(normal, grid.shape[normal] + (end.type === "outflow" ? 1 : 0));
    const sides = boundaries.map((pair, axis) =>
      pair.map(({ type }): Boundary => {
        if (type === "periodic") return type;
        return axis === normal || type === "slip" ? "neumann" : "dirichlet";
      }),
    );
    const max = shape.map((sites) => sites * spacing);
    const own = new Grid({ min: shape.map(() => 0), max, spacing });
    const [source, solution] = allocateFields(device, space, precision, [own.size, own.size]);
    const cycle = new DiffusionCycle(device, space, own, { sides, precision, sweeps: 1 });
    return { shape: shape.map(int), cycle, source, solution };
  });
}
