import { fill, Reduction, Vector } from "@tenel/containers";
import { type DeviceArray, type KernelArray, portable } from "@tenel/device";
import { velocityOfBoundary } from "@tenel/geometry";
import {
  allocateFields,
  type Boundary,
  GeometricMultigrid,
  SpectralSolver,
  spectralSize,
} from "@tenel/grid-solvers";
import { StepError } from "@tenel/time-stepping";
import { faceCounts } from "./faces.ts";
import { type Fluid, pad } from "./fluid.ts";
import { type FillGhosts, ghostsOf } from "./ghosts.ts";
import {
  atPlaces,
  type Coefficient,
  facesOf,
  inCell,
  type Layout,
  onFace,
  type Place,
} from "./layout.ts";
import type { StaggeredGrid } from "./staggered-grid.ts";
import { requireSolved, stoppingRule } from "./stopping.ts";

/** h div u in a cell. */
export const outflux = ({ axes, steps, face }: Place, u: KernelArray): number =>
  axes.reduce((sum, axis) => sum + u[face(axis) + steps[axis]] - u[face(axis)], 0);

interface Sources {
  layout: Layout;
  source: KernelArray;
  velocity: KernelArray;
  fluid: KernelArray | undefined;
  scale: number;
  mean: number;
}

const setSources = atPlaces<Sources>(
  portable(
    { outflux },
    ({ outflux }) =>
      (place, { layout, source, velocity, fluid, scale, mean }) => {
        const value = -scale * outflux(place, velocity) - mean;
        source[place.plain(layout.shape)] = fluid ? fluid[place.at] * value : value;
      },
  ),
);

interface Mobility {
  layout: Layout;
  targets: KernelArray[];
  weight: KernelArray;
  density: Coefficient;
}

const setMobility = atPlaces<Mobility>(
  portable(
    { facesOf, onFace },
    ({ facesOf, onFace }) =>
      (place, { layout, targets, weight, density }) => {
        for (const axis of place.axes) {
          const faces = facesOf(layout.shape, axis);
          const mobility = weight[place.face(axis)] > 0 ? 1 / onFace(density, place, axis) : 0;
          if (place.isWithin(faces)) targets[axis][place.plain(faces)] = mobility;
        }
      },
  ),
);

interface Correction extends Omit<Mobility, "targets"> {
  velocity: KernelArray;
  potential: KernelArray;
  scale: number;
}

const subtractGradient = atPlaces<Correction>(
  portable({ onFace }, ({ onFace }) => (place, { velocity, potential, weight, density, scale }) => {
    for (const axis of place.axes) {
      const rise = potential[place.at] - potential[place.at - place.steps[axis]];
      const change = (scale * rise) / onFace(density, place, axis);
      if (weight[place.face(axis)] > 0) velocity[place.face(axis)] -= change;
    }
  }),
);

/** All without ghosts. */
interface Increment extends Record<"potential" | "source", KernelArray> {
  viscosity: Coefficient;
  /** Of the potential, of the source, and of the source times the viscosity. */
  factors: number[];
}

const incrementAt = portable(
  { inCell },
  ({ inCell }) =>
    (site: number, { potential, source, viscosity, factors }: Increment): number =>
      factors[0] * potential[site] +
      (factors[1] + factors[2] * inCell(viscosity, site)) * source[site],
);

const addIncrement = atPlaces<Increment & { layout: Layout; pressure: KernelArray }>(
  portable({ incrementAt }, ({ incrementAt }) => (place, args) => {
    args.pressure[place.at] += incrementAt(place.plain(args.layout.shape), args);
  }),
);

const productsAt = portable(
  { incrementAt },
  ({ incrementAt }) =>
    (site: number, args: Increment) =>
      [args.potential[site], incrementAt(site, args)].map((value) => value * args.source[site]),
);

const inverseLaplacian = (eigenvalue: number, { density }: { density: number }): number =>
  eigenvalue > 0 ? density / eigenvalue : 0;

/** Removes the divergence of a velocity: u = ũ - ∇φ / ρ, where div(∇φ / ρ) = div ũ. */
export class Projection {
  /** Whether no side fixes the level of the pressure. */
  readonly isClosed: boolean;
  readonly #space: StaggeredGrid;
  readonly #fluid: Fluid;
  readonly #solver: SpectralSolver | GeometricMultigrid;
  readonly #mobility: DeviceArray[] | undefined;
  readonly #source: DeviceArray;
  readonly #potential: DeviceArray;
  readonly #padded: DeviceArray;
  readonly #fillGhosts: FillGhosts;
  readonly #sums: Reduction<readonly ["sum", "sum"]>;
  readonly #mayLeak: boolean;
  /** The source and the potential are in units of this, in 1/s. */
  #unit = 0;
  #isSetUp = false;

  constructor(space: StaggeredGrid, fluid: Fluid, tolerance: number) {
    const { device, grid, precision } = space;
    const sides = space.boundaries.map((pair) =>
      pair.map(({ type }): Boundary => {
        if (type === "periodic") return type;
        return type === "outflow" ? "dirichlet" : "neumann";
      }),
    );
    this.#space = space;
    this.#fluid = fluid;
    this.isClosed = !sides.flat().includes("dirichlet");
    this.#mayLeak =
      this.isClosed &&
      space.boundaries.some((pair, axis) => pair.some((side) => velocityOfBoundary(side)?.[axis]));
    const isSeparable =
      !fluid.density.cells &&
      !space.fluid &&
      sides.every(([low, high]) => low === high) &&
      grid.shape.every((sites) => spectralSize(sites) === sites);
    if (isSeparable) {
      const boundaries = sides.map(([low]) => low);
      const options = { boundaries, precision, laplacian: "second-order" } as const;
      this.#solver = space.own(new SpectralSolver(device, grid, options));
    } else {
      const boundaries = sides.map(([low, high]) => [low, high] as const);
      const options = { ...stoppingRule(space, tolerance), boundaries, precision };
      this.#solver = space.own(new GeometricMultigrid(device, grid, options));
      this.#mobility = allocateFields(device, space, precision, faceCounts(grid));
    }
    this.#source = space.allocate(grid.size);
    this.#potential = space.allocate(grid.size);
    this.#sums = space.own(new Reduction(device, precision, ["sum", "sum"]));
    this.#padded = space.scalar();
    this.#fillGhosts = ghostsOf(space, "pressure");
  }

  /** Follows the fluid. */
  update(): void {
    const { device, faces, layout, weight } = this.#space;
    const { density } = this.#fluid;
    const [solver, targets] = [this.#solver, this.#mobility];
    if (solver instanceof SpectralSolver || !targets || (this.#isSetUp && !density.cells)) return;
    device.parallelFor(faces, setMobility, { layout, targets, weight, density });
    solver.setCoefficients({ a: 0, b: targets });
    this.#isSetUp = true;
  }

  /** Finds φ for a velocity whose ghosts are filled. `speed` is typical of it, in m/s. */
  async find(velocity: DeviceArray, speed: number): Promise<void> {
    const [source, potential] = [this.#source, this.#potential];
    this.#unit = speed / this.#space.grid.spacing;
    await this.#setSources(velocity, speed);
    if (this.#solver instanceof SpectralSolver) {
      const density = this.#fluid.density.constant;
      this.#solver.apply(potential, source, inverseLaplacian, { density });
    } else {
      fill(potential, 0);
      requireSolved(await this.#solver.solve(source, potential), "pressure");
    }
  }

  /** Subtracts ∇φ / ρ, which spoils the ghosts. */
  correctVelocity(velocity: DeviceArray): void {
    const { device, cells, faces, layout, weight, grid } = this.#space;
    const { density } = this.#fluid;
    device.parallelFor(cells, pad, { layout, target: this.#padded, source: this.#potential });
    this.#fillGhosts(this.#padded);
    const correction = { velocity, potential: this.#padded, scale: this.#unit / grid.spacing };
    device.parallelFor(faces, subtractGradient, { layout, weight, density, ...correction });
  }

  /** Adds c φ - χ div ũ, for a rate c in 1/s. */
  correctPressure(pressure: DeviceArray, rate: number, isRotational = true): void {
    const { device, cells, layout } = this.#space;
    const increment = this.#increment(rate, isRotational);
    device.parallelFor(cells, addIncrement, { layout, pressure, ...increment });
    this.#fillGhosts(pressure);
  }

  /** Sums over the cells: of ρ (u - ũ)², and of -div ũ times the pressure's correction. */
  async size(rate: number): Promise<{ energy: number; work: number }> {
    const { length } = this.#source;
    const [energy, work] = await this.#sums.read(length, productsAt, this.#increment(rate, true));
    return { energy: energy * this.#unit ** 2, work: work * this.#unit };
  }

  /**
   * The rotational term has χ = μ for a constant viscosity. With the full stress it has
   * 2 μ₀ + 2 (μ - μ₀) / d, with μ₀ the least viscosity: by Korn's identity χ (div u)² is then
   * bounded by the dissipation. Patty's μ₀ alone would hardly correct a much more viscous fluid.
   */
  #increment(rate: number, isRotational: boolean) {
    const { viscosityAtSites: viscosity, leastViscosity } = this.#fluid;
    const local = 2 / this.#space.grid.dimension;
    const rotational = viscosity.cells ? [(2 - local) * leastViscosity, local] : [0, 1];
    const factors = [rate, ...(isRotational ? rotational : [0, 0])].map(
      (part) => part * this.#unit,
    );
    return { potential: this.#potential, source: this.#source, viscosity, factors };
  }

  /** Velocities that are sampled on the sides balance only to second order; the rest is spread. */
  async #setSources(velocity: DeviceArray, speed: number): Promise<void> {
    const { device, cells, layout, fluid, fluidCells, grid } = this.#space;
    const args = { layout, source: this.#source, velocity, fluid, scale: 1 / speed };
    device.parallelFor(cells, setSources, { ...args, mean: 0 });
    if (!this.#mayLeak) return;
    const net = await new Vector(this.#source).sum();
    if (Math.abs(net) > (0.02 * grid.size) / Math.max(...grid.shape)) {
      const flow = (net * speed * grid.spacing ** (grid.dimension - 1)).toPrecision(3);
      throw new StepError(
        `the sides let in a net ${flow} m${grid.dimension === 2 ? "²" : "³"}/s, which an ` +
          "incompressible fluid cannot take up; make one side an outflow",
      );
    }
    device.parallelFor(cells, setSources, { ...args, mean: net / fluidCells });
  }
}
